from catalog.downloads import download


def test_a_users_text_cannot_shape_the_header():
    header = download(b"", '../a"\r\nb;', "csv")["Content-Disposition"]
    assert header == 'attachment; filename="a-b.csv"'
    assert download(b"", "Łąka", "pdf")["Content-Disposition"].endswith("%C5%81%C4%85ka.pdf")
