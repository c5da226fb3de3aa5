import pytest


def check(details, options=""):
    return f'check big "" {options} [ /a:{{"big"}}/ => Replace(a, "hot", "the") message "m"\n{details} ]'


def test_without_a_path_the_pack_is_tested(rules):
    assert rules("test") == (0, ["9 passed"])
    assert rules("test", "-k", "verb") == (0, ["3 passed"])


def test_a_further_file_runs_only_its_own_examples_with_its_picky_check_on(rules, mine):
    mine(check('faulty "[big > hot] dogs" correct "hot dogs" known faulty "[the > big] dog"', "picky"))
    assert rules("test", "mine.rules") == (0, ["2 passed, 1 known to fail"])


def test_a_failure_shows_place_expected_actual_and_tree(rules, mine):
    mine(check('faulty "[big > the] dogs bark"'))
    assert rules("test", ".") == (
        1,
        [
            "mine.rules:2: big: wrong first fix",
            "  expected  [big > the] dogs bark  (big)",
            "  actual    [big > hot] dogs bark  (big)",
            "       ┌─ big  amod   adj",
            "    ┌─ dogs    nsubj  noun plu",
            "    bark       root   verb plu",
            "0 passed, 1 failed",
        ],
    )


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (check('faulty "[hot > big] dog"'), "the error is missed"),
        (check('faulty "[big dog > hot dog]"'), "wrong span"),
        (check('faulty "dogs [barks > bark]"'), "another rule raises the issue"),
        (check('faulty "[big > hot] dogs barks"'), "false alarm"),
        (check('correct "dogs barks"'), "false alarm"),
        (check('known correct "dogs bark"'), "this known fault is mended: take out 'known'"),
        (
            'check big "" style [ /a:{noun}/ => Replace(a, "{a} dog") message "m"\nfaulty "[cat > cat dog]" ]',
            "the fixed sentence is not clean",
        ),
        ('big [ (1:{adj}, 2:{adj}) => ((1) 2)\nexample "the dog" with amod("dog", "the") ]', "a link is missing"),
    ],
)
def test_ways_to_fail(rules, mine, source, cause):
    mine(source)
    code, lines = rules("test", "mine.rules")
    assert (code, lines[0]) == (1, f"mine.rules:2: big: {cause}")


def test_what_cannot_run_exits_with_2(rules, mine):
    assert rules("test", "absent.rules") == (2, ["greffe: absent.rules: no such file or folder"])
    assert rules("test", ".") == (2, ["greffe: . holds no .rules file"])
    assert rules("test", "-k", "absent")[0] == 2
    mine("a [ (1:{x}) => (1) ]\nb [ (1:{y}) => (1) ]")
    code, lines = rules("test", "mine.rules")
    assert (code, lines[0][:24], lines[3][:16]) == (2, "greffe: mine.rules:1:9: ", "mine.rules:2:9: ")


def test_watching_runs_again_after_each_save_and_outlives_an_error(rules, mine, monkeypatch):
    saves = iter(["check", check('correct "dog" correct "cat"')])

    def pause(seconds):
        if seconds == 0.2:
            if (source := next(saves, None)) is None:
                raise KeyboardInterrupt
            mine(source)

    mine(check('correct "dog"'))
    monkeypatch.setattr("transducer.workbench.testing.watching.time.sleep", pause)
    code, lines = rules("test", "--watch", "mine.rules")
    outcomes = [line[:20] for line in lines if "passed" in line or "greffe:" in line]
    assert (code, outcomes) == (130, ["1 passed", "greffe: mine.rules:1", "2 passed"])
