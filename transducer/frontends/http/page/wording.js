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
  fileLimit: (megabytes) => `ou déposez-le ici : Word, LibreOffice, texte, Markdown… jusqu’à ${megabytes} Mo`,
  reading: (name) => `Lecture de « ${name} »…`,
  readOnly: "Voici le texte du document. Les corrections se font dans la copie à télécharger.",
  partlyRead: "Une partie de ce document n’a pas pu être lue : elle n’est ni vérifiée ni modifiée.",
  reviewedCopy: "Télécharger la copie relue",
  fixedCopy: "Télécharger la copie corrigée",
  preparing: "Préparation de la copie…",
  downloaded: (name, count) => `Copie prête : « ${name} »${count ? `, avec ${counted(count, "correction")}` : ""}.`,
  fixed: (count) => (count ? `Greffe a fait ${counted(count, "correction")}.` : "Aucune correction sûre à faire."),
  busy: "Le serveur est occupé. Réessayez dans un instant.",
  unfinished: "La relecture n’a pas abouti. Réessayez, ou coupez le document s’il est très long.",
  stopped: "Le serveur ne répond pas. Relancez « greffe serve », puis réessayez.",
  unreadable: "Ce fichier a été modifié ou déplacé. Ouvrez-le de nouveau.",
  ignore: "Ignorer",
  ignoreEverywhere: "Ignorer partout",
  otherwise: "ou bien",
  remove: "Supprimer",
  copy: "Copier",
  copied: "Copié",
  forget: (word) => `Retirer « ${word} » du dictionnaire`,
  drawing: "Arbre de dépendances ; ses liens sont énumérés à la suite.",
  explaining: "Ce qui explique la remarque",
  noTree: "L’arbre n’a pas pu être dessiné.",
  example: `Chère Camille,

Les pommiers que nous avons planté derrière la maison ont bien passé l’hiver. Les branches du vieux poirier atteint déjà le mur. J’ai commencé à les tailler avec précotion.

Si tu viens en avril, nous irons choisir des greffons chez la voisine : ses variétés ancienne sont les meilleures du village. Elle a promis de nous montré comment faire.

Je t’embrasse.`,
};
