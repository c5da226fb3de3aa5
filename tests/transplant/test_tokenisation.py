from pathlib import Path

import pytest

from transducer.transplant.corpus import Text
from transducer.transplant.pipeline import new_pack


@pytest.mark.parametrize(
    ("line", "tokens"),
    [
        ("L’acqua, l'olio e l'aceto di O'Brien.", "L’|acqua|,|l'|olio|e|l'|aceto|di|O'Brien|."),
        ("Ann's cat's vet's six o'clock", "Ann|'s|cat|'s|vet|'s|six|o'clock"),
        ("¿Sube un 3,5% en EE.UU.?", "¿|Sube|un|3,5|%|en|EE.UU.|?"),
        ("Кто-то ждёт 10 000 лет", "Кто-то|ждёт|10 000|лет"),
        ("बिल्ली सोती है।", "बिल्ली|सोती|है|।"),
    ],
)
def test_tokens_are_learnt_from_the_text(line, tokens):
    with new_pack(Text(Path("target.txt"), [line])) as (_, [found]):
        assert "|".join(it.text for it in found) == tokens
