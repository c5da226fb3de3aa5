"""Whatever a file holds, the only failure allowed is a located error: in reading, compiling, and then checking."""

import os
import random
import re
from pathlib import Path

import pytest

from transducer import GreffeError
from transducer.checking.pipeline import Pipeline
from transducer.hypotheses.spelling.speller import Speller
from transducer.language.compiling.psi import parse_term
from transducer.language.grammar import compile_grammar, load_grammar
from transducer.pack import Pack
from transducer.parsing.parser import Parser
from transducer.terms.printing import show_term
from transducer.workbench.bench import Bench
from transducer.workbench.testing.lint import lint

ROUNDS = int(os.environ.get("GREFFE_FUZZ_ROUNDS", "300"))
TEXT = "These big dog eats the bones and bark,, the shep."
TERM = "UL(cat => {noun; verb}; sem => S:UL(sem => S; nbr => T:sin); nbr => T; cat => N; sem => CLS(cat => CLS))"
STATEMENTS = [
    "hypertag [UL(nbr => sin; cat => {noun; verb})] lacks [UL(nbr => plu; cat => verb)]",
    'list l [<dog> "the" @pets] list l + [@animal] entry {@l} [' + TERM + "]",
    'is-a({x, y}, N) feature f : N say x "X" classes {k} links {l:m} disable stop',
    "r [ (1:{det}, (0, $F:{adj}) 2:{N}) /Unif(1.nbr, 2.nbr), not 2 -det-> {}/ => ((1 as det|amod, $F) 2) prior 1 ]",
    "r [ (1:{verb} (3:{N}, $G, 0), 2) => (1 (3, $G, 2)); ASSIGN(1.sem, Unif(1.sem, 3)); Unif(2.nbr, {sin; plu}) ]",
    'r [ (1:{N ?sin}) /Is(1.lex, "dog")/ => (1); ASSIGN(1.nbr, plu) weight 2 example "a" with det("a", "b") ]',
    'check c "" [ /n:{noun} -det-> d, d ..2 n/ unless /n <-obj*- {}/ => Agree(d, n, nbr) message "{n.nbr} {wanted}"'
    ' converse "{d} {fix}" faulty "[a > b]" ]',
    'check c "" style [ /v:{verb !(plu; ~"x.*")}, subject(v, s), v != s, Clash(v, s, nbr) or v {}/'
    ' => Inflect(v, s.nbr, plu); Delete(s..v) message "{s..v} {v as plu}" ]',
    'check c "" [ /a b, Reading(a, r), Word("{b}", w), not Proposed(a, {N})/ => Replace(a..w, "{r.lemma}", "x") ;'
    ' Respell(b) message "{w}" known correct "a" ]',
    'pattern p(a, b) /a -> b/ or /b a/ check c "" [ /a:{N}, p(a, {adj}), p(a, b)/ => Agree(b, {plu}) message "{b}" ]',
    'check c "" [ /n:{noun}, Phrase(n, a, b), v:{verb}/ => InsertBefore(a, "x {b}", ","); InsertAfter(v, "");'
    ' MoveAfter(a..b, v); MoveBefore(v, n); Substitute(a..n, "dog", "big bone", "") message "{a..b}" priority 1 ]',
    'check c "" [ regex "(,)(x)?," => Replace(0, "{1}{2.capitalised}"); Replace(1..2) message "{0..1}" ]',
]
TOKEN = re.compile(r'"[^"]*"|<\w+>|<-[\w*]*-?|-?[\w|*]*->|\.\.\d*|[$@]?[\w-]+|=>|!=|\S')
VOCABULARY = sorted({token for statement in STATEMENTS for token in TOKEN.findall(statement)})


def mutated(source, chance):
    """Mostly, a token gives way to one of its own kind, so that the result gets past the reader."""
    tokens = TOKEN.findall(source)
    for _ in range(chance.randint(1, 2)):
        at, way = chance.randrange(len(tokens)), chance.random()
        if way < 0.75:
            at = chance.choice([n for n, token in enumerate(tokens) if kind(token)])
            stock = tokens if way < 0.4 else VOCABULARY
            tokens[at] = chance.choice([token for token in stock if kind(token) == kind(tokens[at])])
        elif way < 0.85:
            del tokens[at : at + chance.randint(1, 3)]
        elif way < 0.95:
            tokens[at:at] = tokens[at : at + chance.randint(1, 4)]
        else:
            tokens.insert(at, chr(chance.choice([0, 9, 12, 34, 92, 0x85, 0x301, 0x661, 0x2028, 0x1F600])))
    return " ".join(tokens)


def kind(token):
    return "name" if token[0].isalnum() or token[0] == "$" else "link" if "->" in token else token[0] * (len(token) > 2)


def test_rule_files(toy):
    pack, speller, file, chance, loaded = Pack(toy), Speller(toy), Path("fuzzed.rules"), random.Random(1), 0
    for source in [*STATEMENTS, *(mutated(chance.choice(STATEMENTS), chance) for _ in range(ROUNDS))]:
        try:
            grammar, problems = compile_grammar(pack, [file], {file: source})
            assert all(problem.place for problem in problems)
            assert not (problems and source in STATEMENTS)
            assert bool(problems) <= bool(lint(Bench(pack, [file]), {file: source}))
            if not problems:
                loaded += 1
                for issue in Pipeline(Parser(pack, grammar, speller), grammar.checks.values(), 0.5).issues(TEXT):
                    assert 0 <= issue.start < issue.end <= len(TEXT)
        except GreffeError as error:
            assert error.place, source
        except Exception as error:
            pytest.fail(f"{error!r} on {source}")
    assert loaded > ROUNDS / 10


def test_terms_are_refused_or_read_back_as_they_are_printed(toy):
    signature, chance, read = load_grammar(Pack(toy)).signature, random.Random(1), 0
    for source in (mutated(TERM, chance) for _ in range(ROUNDS * 2)):
        try:
            term = parse_term(source, signature)
        except GreffeError as error:
            assert error.place, source
            continue
        read += 1
        assert parse_term(show_term(term, signature.hierarchy), signature) is term, source
    assert read > ROUNDS / 10
