"""Machines as crews name them. The expected classes are model-labelled."""

import itertools

import pytest

from vm0039.reference.aliases import names_of
from vm0039.reference.factors import read_data
from vm0039.reference.machine_models import vocabulary
from vm0039.reference.machine_names import MACHINE_MODELS_FILE, read_machine_name, unlisted_kinds

READINGS = [
    ("Roadtec RX-900e", "Milling machine", "Roadtec", "RX-900e"),
    ("rx 900 E", "Milling machine", "Roadtec", "RX-900e"),
    ("RT-500", "Recycling trailer", "Roadtec", "RT-500"),
    ("Cat AP1055F", "Paver", "Caterpillar", "AP1055F"),
    ("CATAP1055F", "Paver", "Caterpillar", "AP1055F"),
    ("Hamm GRW 280", "Rollers", "Hamm", "GRW 280"),
    ("GRW", "Rollers", "Hamm", "GRW"),
    ("HD+120", "Rollers", "Hamm", "HD+ 120"),
    ("Cat CB15 steel", "Rollers", "Caterpillar", "CB15"),
    ("Wirtgen KMA 220", "Mobile plant", "Wirtgen", "KMA 220"),
    ("Wirtgen WR 250i", "Reclaimer", "Wirtgen", "WR 250i"),
    ("Wirtgen 3800 CR", "Cold recycler", "Wirtgen", "3800 CR"),
    ("W380CRi", "Cold recycler", "Wirtgen", "W 380 CRi"),
    ("Cat CP56B padfoot", "Rollers", "Caterpillar", "CP56B"),
    ("Cat 140M blade", "Grader", "Caterpillar", "140M"),
    ("2019 JD 644K #12", "Rubber Tired Loaders", "John Deere", "644K"),
    ("Vogele Super 1800-3i", "Paver", "Vögele", "Super 1800-3i"),
    ("Bobcat T770 skid steer", "Track Loaders", "Bobcat", "T770"),
    ("Terex CR552", "Paver", "Terex", "CR552"),
    ("Stoltz spreader trk", "Cement spreader", "Stoltz", None),
    ("Kenworth T800 water truck", "Water Trucks", "Kenworth", None),
    ("Ford F-550 water truck", "Water Trucks", "Ford", None),
    ("water trk", "Water Trucks", None, None),
    ("nurse tanker", "Bitumen truck", None, None),
    ("blade", "Grader", None, None),
    ("pick-up machine", "Pick-up machine", None, None),
    ("Paver 1", "Paver", None, None),
    ("genset", "Generator", None, None),
]


@pytest.mark.parametrize(("text", "kind", "maker", "model"), READINGS)
def test_a_name_is_read_in_any_case(text, kind, maker, model):
    for spelling in (text, text.upper(), f"  {text.lower()} "):
        name = read_machine_name(spelling)
        assert (name.kind, name.maker, name.model) == (kind, maker, model)


@pytest.mark.parametrize(
    "texts",
    [
        pytest.param(["", " ", "#", "Cat", "Wirtgen", "water", "paver " * 100], id="no machine"),
        pytest.param(["140", "3800", "8500", "T770"], id="needs its maker"),
        pytest.param(["tanker", "spreader", "compactor", "dozer", "Bobcat loader", "Wirtgen 220"], id="fits two kinds"),
        pytest.param(["Cat 966M paver", "Hamm paver", "Cat RX-900", "KMA 220 loader"], id="contradicts itself"),
        pytest.param(["pickup truck", "pick-up", "F-150", "Ford F150 truck", "F-550 truck"], id="a light truck"),
        pytest.param(["fuel truck", "hammer mill", "saw blade", "CB15 operator", "lowboy RX-900"], id="something else"),
        pytest.param(["2 rollers", "roller x2", "(2) CB15", "paver/roller", "CB15/CB13", "CB15 & GRW"], id="several"),
    ],
)
def test_a_doubtful_name_is_not_read(texts):
    assert [text for text in texts if read_machine_name(text)] == []


MACHINES = [
    ["Cat 966M loader", "loader Caterpillar 966M", "966M", "Caterpillar 966 M Rubber Tired Loaders"],
    ["Cat 966M #2", "966M unit 2", "966M loader No. 02"],
    ["2019 Cat 966M"],
    ["water trk", "Water truck", "WATER TRUCKS"],
    ["4,000-gallon water trk", "4000 gal water truck"],
    ["Roller #1", "roller 1", "Roller1"],
    ["Roller #2"],
    ["steel roller", "steel drum"],
    ["pneumatic roller", "rubber tire roller"],
    ["Cat CB15", "Cat CB15 steel", "cb-15 roller"],
    ["CB15 breakdown"],
    ["CB15 finish roller"],
    ["Cat CS56B", "Cat CS56B smooth drum"],
    ["Cat CS56B padfoot"],
    ["Cat CP56B padfoot", "CP56B"],
    ["Hamm HD+ 120", "HD+120"],
    ["Hamm HD 120"],
    ["Cat AP1055F", "Cat 1055F paver"],
    ["Wirtgen 210Fi", "W 210 Fi mill"],
    ["Wirtgen 220 plant", "KMA 220"],
    ["Wirtgen 220 mill", "W 220"],
    ["paver 3"],
    ["paver 4"],
]


def test_spellings_of_one_machine_share_an_identity_and_no_two_machines_do():
    identities = [{read_machine_name(text).identity for text in spellings} for spellings in MACHINES]
    assert [found for found in identities if len(found) > 1] == []
    assert len(set.union(*identities)) == len(MACHINES)


def test_horsepower_is_given_only_for_the_exact_model_and_with_its_source():
    plant = read_machine_name("KMA 220")
    assert plant.hp == pytest.approx(131 / 0.7457, abs=0.05)
    assert "Wirtgen" in plant.hp_source
    for text in ("KMA 220i", "KMA", "mobile plant"):
        assert (read_machine_name(text).hp, read_machine_name(text).hp_source) == (None, None)


def test_every_horsepower_in_the_file_can_be_reached():
    for entry in read_data(MACHINE_MODELS_FILE)["horsepower"]:
        for model, hp in entry["models"].items():
            assert read_machine_name(f"{entry['maker']} {model}").hp == hp


def test_every_kind_is_read_as_itself():
    assert not set(unlisted_kinds()) & set(names_of("equipment"))
    for kind in names_of("equipment") + unlisted_kinds():
        assert read_machine_name(kind).kind == kind


def test_every_model_is_read_beside_each_of_its_makers():
    for model in itertools.chain(*vocabulary().models.values()):
        for maker in model.makers:
            is_second_kind = model.kind == "Track Loaders" and model.name in ("317", "325")
            name = read_machine_name(f"{maker} {model.name}" + " track loader" * is_second_kind)
            assert name is not None, (maker, model.name)
            assert (name.kind, name.model) == (model.kind, model.name)


def test_the_file_names_only_known_kinds():
    known = vocabulary()
    kinds = {model.kind for model in itertools.chain(*known.models.values())}
    kinds.update(*known.kinds_made.values(), *(word.fits for word in known.kind_words.values()))
    assert kinds == set(names_of("equipment") + unlisted_kinds())
