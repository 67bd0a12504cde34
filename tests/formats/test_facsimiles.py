import PIL.Image
import pytest

from edictor.document.parts import Image
from edictor.errors import EdictorError
from edictor.formats.facsimiles import decode_scan


@pytest.mark.parametrize(
    ("mode", "ink", "paper", "name"),
    [
        ("1", 0, 1, "scan.tif"),
        ("I;16", 300, 4095, "scan.tif"),
        ("I;16", 3000, 65535, "scan.png"),
        ("CMYK", (0, 0, 0, 255), (0, 0, 0, 0), "scan.tif"),
        ("RGBA", (0, 0, 0, 255), (0, 0, 0, 0), "scan.png"),
        ("P", (0, 0, 0), (255, 255, 255), "scan.gif"),
    ],
)
def test_ink_is_dark_and_paper_light_in_any_kind_of_scan(tmp_path, mode, ink, paper, name):
    picture = PIL.Image.new(mode, (2, 1), paper)
    picture.putpixel((0, 0), ink)
    picture.save(tmp_path / name)
    decoded = decode_scan(Image(str(tmp_path / name))).picture.convert("L")
    assert decoded.getpixel((0, 0)) < 30 < 250 < decoded.getpixel((1, 0))


def test_a_photograph_is_turned_as_its_camera_says(tmp_path):
    exif = PIL.Image.Exif()
    exif[0x112] = 6
    PIL.Image.new("RGB", (60, 40)).save(tmp_path / "photo.jpg", exif=exif)
    assert decode_scan(Image(str(tmp_path / "photo.jpg"))).size == (40, 60)


def test_zones_on_a_pdf_count_at_300_dpi_however_it_is_drawn(tmp_path):
    PIL.Image.new("RGB", (100, 200)).save(path := tmp_path / "book.pdf", resolution=100)
    scan = decode_scan(Image(str(path)), pdf_side=50)
    assert (scan.size, scan.picture.size) == ((300, 600), (25, 50))
    with pytest.raises(EdictorError, match="no page 2"):
        decode_scan(Image(str(path), 1))


@pytest.mark.parametrize("suffix", ["jpg", "png", "tif", "pdf"])
@pytest.mark.parametrize("share", [0, 0.4])
def test_a_file_cut_short_is_called_damaged(tmp_path, suffix, share):
    PIL.Image.effect_noise((90, 90), 50).save(path := tmp_path / f"scan.{suffix}")
    path.write_bytes(path.read_bytes()[: int(path.stat().st_size * share)])
    with pytest.raises(EdictorError, match="damaged"):
        decode_scan(Image(str(path)))
