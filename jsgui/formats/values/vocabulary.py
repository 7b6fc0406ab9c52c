"""The words for units and months, in English, French, German and Spanish."""

import re
import unicodedata

UNITS = {
    "s": "s sec secs second seconds seconde secondes sek sekunde sekunden seg segundo segundos",
    "min": "min mins m mn minute minutes minuten minuto minutos",
    "h": "h hr hrs hour hours heure heures std stunde stunden hora horas",
    "d": "d day days j jour jours tag tage dia dias",
}
UNIT_OF = {word: unit for unit, words in UNITS.items() for word in words.split()}

MONTHS = (
    "jan january janv janvier januar ene enero",
    "feb february fev fevr fevrier februar febrero",
    "mar march mars marz mrz marzo",
    "apr april avr avril abr abril",
    "may mai mayo",
    "jun june juin juni junio",
    "jul july juil juillet juli julio",
    "aug august aout ago agosto",
    "sep sept september septembre septiembre",
    "oct october octobre okt oktober octubre",
    "nov november novembre noviembre",
    "dec december decembre dez dezember dic diciembre",
)


def words_of(text: str) -> list[str]:
    """``DuréeOp_2 (h)`` gives duree, op, 2 and h."""
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", text[:80]) if not unicodedata.combining(c)
    )
    return re.findall(r"[a-z]+|[0-9]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain).casefold())
