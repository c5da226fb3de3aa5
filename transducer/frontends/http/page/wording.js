// Everything that the scripts say to the writer.

const counted = (count, noun) => `${count.toLocaleString("fr")} ${noun}${count > 1 ? "s" : ""}`;

export const wording = {
  empty: "Les remarques s’afficheront ici.",
  checking: "Relecture en cours…",
  clean: "Rien à signaler.",
  issues: (count) => counted(count, "remarque"),
  words: (count) => counted(count, "mot"),
  more: (count) => `et ${counted(count, "autre")}`,
  tooLong: "Ce texte est trop long : vérifiez-le en plusieurs fois.",
  foreign: "Ce texte ne semble pas être en français.",
  failed: "La relecture n’a pas abouti. Modifiez le texte pour la relancer.",
  unreachable: "Le serveur ne répond pas. Nouvel essai dans un instant…",
  otherwise: "ou bien",
  remove: "Supprimer",
  copy: "Copier",
  copied: "Copié",
  forget: (word) => `Retirer « ${word} » du dictionnaire`,
  drawing: "Arbre de dépendances ; ses liens sont énumérés à la suite.",
  noTree: "L’arbre n’a pas pu être dessiné.",
  example: `Chère Camille,

Les pommiers que nous avons planté derrière la maison ont bien passé l’hiver. Les branches du vieux poirier atteint déjà le mur. J’ai commencé à les tailler avec précotion.

Si tu viens en avril, nous irons choisir des greffons chez la voisine : ses variétés ancienne sont les meilleures du village. Elle a promis de nous montré comment faire.

Je t’embrasse.`,
};

// What a word is to its governor, by the label of their link or else by its part before the colon.
export const roles = {
  acl: "complète",
  "acl:relcl": "verbe de la relative qui complète",
  advcl: "donne une circonstance de",
  advmod: "modifie",
  amod: "épithète de",
  appos: "en apposition à",
  aux: "auxiliaire de",
  case: "introduit",
  cc: "coordonne",
  ccomp: "verbe de la complétive de",
  conj: "coordonné à",
  cop: "introduit l’attribut",
  csubj: "sujet de",
  det: "déterminant de",
  dislocated: "détaché auprès de",
  expl: "pronom lié à",
  "expl:subj": "sujet apparent de",
  fixed: "forme une locution avec",
  flat: "forme un nom avec",
  iobj: "complément indirect de",
  mark: "introduit",
  nmod: "complément de",
  nsubj: "sujet de",
  nummod: "dénombre",
  obj: "complément direct de",
  obl: "complément de",
  "obl:agent": "complément d’agent de",
  "obl:arg": "complément indirect de",
  "obl:mod": "complément circonstanciel de",
  parataxis: "juxtaposé à",
  vocative: "en apostrophe auprès de",
  xcomp: "complète",
};
