from service.wording import percent


def test_a_share_is_rounded_down_but_not_for_noise():
    assert [percent(each) for each in (0.29, 0.2999, 0.999999999, 12.5)] == ["29%", "29%", "99%", "1,250%"]
