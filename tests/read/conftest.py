import pytest

PIECES = [
    *(bytes([b]) for b in b'0123456789 ,;\t\n"#-.()[]{}|:e/\0\xff\x80'),
    b"null",
    b"9" * 30,
    b"[]",
]


@pytest.fixture
def mutations():
    """Files with a few bytes inserted, removed or replaced."""

    def generate(seeds, generator, count):
        for _ in range(count):
            data = bytearray(generator.choice(seeds))
            for _ in range(generator.randint(1, 4)):
                at = generator.randrange(len(data) + 1)
                data[at : at + generator.choice((0, 1, 1, 5))] = generator.choice([b"", *PIECES])
            yield bytes(data)

    return generate
