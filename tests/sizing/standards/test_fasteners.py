import pytest

from mechwright.core.errors import InputError
from mechwright.sizing.standards.fasteners import bolt_length, find_dowel, find_thread, thread_at_least, threads


@pytest.mark.parametrize(("name", "area", "proof"), [("M6", 20.1, 11600), ("M12", 84.3, 48900), ("M24", 353, 212000)])
def test_stress_area_and_proof_load_of_class_8_8(name, area, proof):
    """ISO 898-1 prints three figures."""
    assert (find_thread(name).stress_area, find_thread(name).proof_load()) == pytest.approx((area, proof), rel=0.007)


def test_the_parts_of_each_size_go_together():
    for thread in threads():
        assert thread.tap_drill == pytest.approx(thread.diameter - thread.pitch, abs=0.051)
        assert thread.diameter < thread.hole_fine < thread.hole_medium < thread.hole_coarse < thread.socket_diameter
        assert thread.diameter < thread.washer_bore < thread.hex_flats < thread.hex_corners < thread.washer_diameter


def test_sizes_round_up():
    assert (thread_at_least(12.1).name, thread_at_least(12).name) == ("M16", "M12")
    assert (bolt_length(25), bolt_length(25.1)) == (25, 30)
    assert find_dowel(7, 33).designation == "ISO 8734 8x35"
    assert find_dowel(6, 70).designation == "ISO 8734 8x70"


def test_what_is_not_listed_is_refused():
    for ask in (
        lambda: find_thread("M7"),
        lambda: thread_at_least(40),
        lambda: bolt_length(500),
        lambda: find_dowel(25, 50),
        lambda: find_thread(8).proof_load("9.9"),
    ):
        with pytest.raises(InputError):
            ask()
