from transducer.frontends.http.guards import internal_error


def test_a_bug_is_logged_without_the_text_that_it_quotes(caplog):
    text = "confidentiel"
    try:
        {}[text]
    except KeyError as error:
        refusal = internal_error(error)
    assert refusal.response().body == b"Error: internal error"
    assert "KeyError" in caplog.text
    assert "test_guards.py" in caplog.text
    assert text not in caplog.text
