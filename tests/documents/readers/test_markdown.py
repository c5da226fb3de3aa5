import pytest

MARKDOWN = [
    # Front matter
    ("---\n\ntitle: Les chats\ncategorie: economie\ntags: [un mot]\n---\nFin.", "Les chats ¶ Fin."),
    ("---\r\ndescription: >\r\n  Un guide\r\n  utile.\r\nimage:\r\n  title: Non merci\r\n---\r\n", "Un guide utile."),
    ('+++\ntitle = "Les chats"\nslug = "les chats"\n+++\nFin.', "Les chats ¶ Fin."),
    ('{\n  "title": "Les chats",\n  "type": "un mot"\n}\nFin.', "Les chats ¶ Fin."),
    ("Title: Les chats\nCategory: economie\n\nFin.", "Les chats ¶ Fin."),
    ("---\nLes chats dorment.\n\nSuite.\n\n---\n\nFin.", "Les chats dorment. ¶ Suite. ¶ Fin."),
    # MkDocs
    ('!!! note "Un titre"\n\n    Un texte.\n\n        code\n\nFin.', "Un titre ¶ Un texte. ¶ Fin."),
    (
        '???+ tip\n    Un.\n\n    === "Onglet"\n\n        Deux.\n\n        ```\n        code\n        ```',
        "Un. ¶ Onglet ¶ Deux.",
    ),
    ('- Un.\n\n    !!! note "note"\n        Deux.\n- Trois.', "Un. ¶ note ¶ Deux. ¶ Trois."),
    ('--8<-- "modele.md"\n\nUn ==mot== et ++ctrl+c++.\n\n*[CSS]: style\n\n[TOC]', "Un mot et @."),
    ("Terme\n:   Un.\n\n    Deux.\n\n[^a]: Trois\n\n    Quatre.", "Terme ¶ Un. ¶ Deux. ¶ Trois ¶ Quatre."),
    # Obsidian
    ("> [!tip]- Astuce\n> Un texte.\n\n> [!NOTE]\n> Fin.", "Astuce ¶ Un texte. ¶ Fin."),
    ("Les [[a/b|chats]], les [[chiens]], [[Le Jardin]] et ![[a.png]]. ^repere", "Les chats, les ⟨chiens⟩, @ et @."),
    ("Un %%cache%% mot.\n\n%%\ncache\n\ncache\n%%\nFin.", "Un mot. ¶ Fin."),
    # Hugo and Jekyll
    ('{{< encadre titre="a" >}}\nUn texte.\n{{< /encadre >}}\nVoir {{< ref "a" >}} ici.', "Un texte. ¶ Voir @ ici."),
    ("Un.\n{% highlight python %}\nun code\n\nun code\n{% endhighlight %}\nFin.", "Un. ¶ Fin."),
    ("{{< highlight go >}}\nun code\n{{< /highlight >}}\n{% highlight c %}\nUn texte.\n{: .note }", "Un texte."),
    ("import Onglets from '@theme/etat';\n\nUn texte.", "Un texte."),
    ("{{% note %}}Un texte.{{% /note %}}", "Un texte."),
    # MyST
    ("````{note} Titre\n:class: etat\n\nUn *mot*.\n```\nun code\n```\n````\n```{python}\nun code\n```", "Un mot."),
    # Pandoc and Quarto
    ("Voir @fig-schema, [voir @a, p. 3], \\@ref(fig:a) et \\( a + b \\).", "Voir @, @, @ et @."),
    ("Un \\(petit mot\\) ici, à a@b.fr.", "Un (petit mot) ici, à a@‹b.fr›."),
    ("\\begin{equation}\nun\n\ndeux\n\\end{equation}\n$$\nun\n\ndeux\n$$ {#eq-a}\nFin.", "Fin."),
    ("Les lettres^[Une *note*.] sont là.", "Les lettres sont là. ¶ Une note."),
    ("::: {.callout-note}\n# Titre {#sec-a}\nUn [mot]{.petit}, [a word]{lang=en}.\n:::", "Titre ¶ Un mot, @."),
    ('::: {.callout-tip title="Un titre"}\nUn texte.\n:::', "Un titre ¶ Un texte."),
    ("+----+--------+\n| un | un mot |\n+====+========+\n\nFin.", "‹un› ¶ ‹un mot› ¶ Fin."),
    ("un      deux\n------  ----\nun mot  là\n\nFin.", "‹un› ¶ ‹deux› ¶ ‹un mot› ¶ ‹là› ¶ Fin."),
    ("--------\nun  deux\n--  ----\na   b\n\nc   d\n--------\n\nFin.", "‹un› ¶ ‹deux› ¶ ‹a› ¶ ‹b› ¶ ‹c› ¶ ‹d› ¶ Fin."),
    # Words that other markup names
    ("Voir [un], [deux][], [trois][un] et [quatre](a).\n\n[un]: a\n[deux]: b", "Voir ‹un›, ‹deux›, trois et quatre."),
    ("# Les resultats\n\n# La suite\n\n[Voir](#les-resultats)", "‹Les resultats› ¶ La suite ¶ Voir"),
    # HTML
    ("<div>\nLa balise <code> sert.\n</div>\n\n<div>\nFin.\n</div>", "La balise @ sert. ¶ Fin."),
    ('<div lang="en">\n\nPremium experience\n\n</div>\n\nFin.', "Fin."),
    ("<details>\nUn\n```\nun code\n```\n</details>", "Un @"),
    ("<div><pre>\n\nun code\n\n</pre></div>\n\nFin.", "Fin."),
]
MDX = [
    ("import A from './a'\nexport const b = {\n  etat: 1,\n}\n\nimport des données ici.", "import des données ici."),
    ('<Onglet valeur="a" liste={[\n  {etat: 1},\n\n]}>\n    Un texte.\n</Onglet>', "Un texte."),
    ("export function A() {\n  const a = 1\n\n  return le + etat\n\n}\n\nFin.", "Fin."),
    ("Un {props.etat} et <b style={{a: 1}}>deux</b>. {/* cache */}", "Un @ et deux."),
    ("Appuyez sur la <Touche nom={a} /> pour les <Lien vers='a'>voir</Lien>.", "Appuyez sur la @ pour les voir."),
    (":::tip Un titre\nUn texte.\n:::\n\n<A>\n```js\nun code\n```\n</A>", "Un titre ¶ Un texte."),
    ("<CodeBlock>\nun code\n\nun code\n</CodeBlock>\n\nFin.", "Fin."),
]
HTML = [
    ("---\nlayout: defaut\ntitle: Un titre\n---\n<p>Fin.", "Un titre ¶ Fin."),
    ('<a title="{% trans "<b>a</b>" %}" {% if a > b %}class="c"{% endif %}>Un</a> <% a = b %>{# c #}', "Un @"),
    ("{% block a %}Un {if $etat}@foreach($a as $b){% endblock %}Deux `le code`", "Un @ ¶ Deux @"),
    ("{% comment %}un code{% endcomment %}<p>Fin<![CDATA[ un > code ]]>", "Fin"),
    (
        '<h2 lang="en">Un</h2><p lang=en>Deux<p>Trois<ul lang=de><li>a<li lang=fr>Quatre<li>b</ul>Fin',
        "Trois ¶ Quatre ¶ Fin",
    ),
    ('<div translate="no"><div>un</div>deux</div><p>Le <b translate=no>mot</b> ici', "Le @ ici"),
    ('<div class="a mermaid">le etat</div><i class="material-icons">delete</i> Un texte', "@ Un texte"),
    ('<a href="a">Un mot</a>\n<a href="b">deux</a> et <a href="c">trois</a>', "Un mot ¶ deux et trois"),
    ('<html translate="no" lang="{{ langue }}"><p>Un texte', "‹Un texte›"),
    ('<html lang="en"><img alt="A cat"><p lang="fr">Un texte', "Un texte"),
]


@pytest.mark.parametrize(("source", "expected"), MARKDOWN)
def test_markdown(prose, source, expected):
    assert prose(source, "markdown") == expected


@pytest.mark.parametrize(("source", "expected"), MDX)
def test_mdx(prose, source, expected):
    assert prose(source, "mdx") == expected


def test_a_fragment_of_jsx_may_close_right_after_a_tag(prose):
    assert prose("<><Note>\nUn mot.\n</Note></>\n\nLa suite.", "mdx") == prose("Un mot.\n\nLa suite.", "mdx")


@pytest.mark.parametrize(("source", "expected"), HTML)
def test_html(prose, source, expected):
    assert prose(source, "html") == expected


@pytest.mark.parametrize("nested", ["".join(f"{'  ' * depth}- mot\n" for depth in range(60)), "> " * 200 + "mot\n"])
def test_deep_nesting_loses_nothing(prose, nested):
    found = prose(f"{nested}\nFin.", "markdown")
    assert (found.count("mot"), found.endswith("¶ Fin.")) == (nested.count("mot"), True)
