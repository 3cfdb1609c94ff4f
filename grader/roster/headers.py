"""Recognises the headers of the columns that identify a student, in French and in English."""

import re
import unicodedata
from collections.abc import Sequence

from grader.platforms import ANY, PERSON, Role, shows

# Folded spellings, the most trusted first.
_SPELLINGS: dict[Role, str] = {
    "id": ", ".join(ANY.id_headers) + ", matricule, numero matricule, numero de matricule, no matricule, "
    "no de matricule, matricule etudiant, student id, studentid, student number, studentnumber, student no, "
    "student id number, student num, student nbr, sid, emplid, empl id, banner id, numero etudiant, "
    "numero d etudiant, numero de l etudiant, no etudiant, no d etudiant, no de l etudiant, n etudiant, "
    "n d etudiant, id etudiant, id de l etudiant, numero de dossier, no de dossier, no dossier, n de dossier, "
    "numero de da, numero da, no de da, no da, n de da, n da, code permanent, code etudiant, student code, "
    "idnumber, ni, da, student, students, etudiant, etudiants, etudiante, etudiant e, eleve, identifiant, "
    "identifier, id, ids",
    "login": ", ".join(ANY.login_headers) + ", username, user name, login, login id, user id, netid, net id, "
    "nom d utilisateur, idul, cip",
    "email": "email, e mail, emails, e mails, mail, email address, e mail address, emailaddress, student email, "
    "student email address, courriel, courriels, adresse de courriel, adresse courriel, adresse e mail, "
    "adresse email, adresse mail, adresse de messagerie, adresse electronique, courriel etudiant, "
    "courriel de l etudiant",
    "name": "name, names, full name, fullname, student name, nom, noms, nom complet, nom et prenom, prenom et nom, "
    "nom prenom, prenom nom, nom de l etudiant, nom etudiant, nom de l eleve, nom et prenom de l etudiant, "
    "first name last name, last name first name",
    "first": "first name, firstname, student first name, given name, given names, prenom, prenoms, "
    "prenom de l etudiant, prenom etudiant, prenom de l eleve, first",
    "last": "last name, lastname, student last name, surname, family name, nom de famille, nom d usage, "
    "nom de naissance, nom de famille de l etudiant, last",
    "code": "code, paper code, paper, code de la copie, code de copie, code copie, copie, code du sujet, "
    "variant code, code de variante",
    "version": "version, paper version, version de la copie, variant, variante, sujet",
}
_KNOWN: dict[str, tuple[int, Role]] = {
    spelling: (rank, role)
    for role, spellings in _SPELLINGS.items()
    for rank, spelling in enumerate(spellings.split(", "))
}
# Beside a column of given names, these hold the surname alone.
_NAME_OR_SURNAME = {"name", "nom", "noms", "nom de l etudiant", "nom etudiant", "nom de l eleve"}
_ASKING = re.compile(
    r"^(?:(?:please|veuillez|what is|what s|quel est|quelle est|enter|type|entrez|entrer|inscrivez|indiquez) )*"
    r"(?:(?:your|votre|ton|ta|the|le) )?"
)
_WORD = re.compile(r"[^\W_]+")
_ACCENT = re.compile("[\u0300-\u036f]")
_ASIDE = re.compile(r"\([^()]*\)")
_SUMMARY = re.compile(
    r"points possibles?|(total|totals|totaux|moyenne|moyenne generale|(overall )?average|mean|count)( \d+)?"
    r"( students| etudiants)?"
)
_LONGEST_HEADER = 120


def fold(text: str) -> str:
    """Return the words in lower case, without accents or punctuation: `Numéro d’étudiant` gives `numero d etudiant`."""
    return " ".join(_WORD.findall(_ACCENT.sub("", unicodedata.normalize("NFKD", text)).casefold()))


def is_summary(text: str) -> bool:
    """Tell whether a text found in place of a student's id labels a line of totals or averages."""
    return bool(_SUMMARY.fullmatch(fold(text)))


def _spelling(header: str) -> str:
    """Return a header's known spelling, if any. The header may be a question: `Your student number (9 digits)`."""
    if len(header) > _LONGEST_HEADER:
        return ""
    for text in dict.fromkeys([header, _ASIDE.sub("", header), header.partition("\n")[0], header.partition("/")[0]]):
        if (words := _ASKING.sub("", fold(text))) in _KNOWN:
            return words
    return ""


def identity_columns(headers: Sequence[str]) -> dict[Role, list[int]]:
    """Return the indexes of the columns that hold each kind of identity, the most trusted first."""
    spelt = {index: words for index, header in enumerate(headers) if (words := _spelling(header))}
    present = set(spelt.values())
    roles = {index: _KNOWN[words][1] for index, words in spelt.items()}
    ids = {words for words in present if _KNOWN[words][1] == "id"}
    own: dict[str, Role] = {}
    for signs, meanings in ANY.own_roles:
        if not present.isdisjoint(meanings) and shows(signs, present.union(map(fold, headers))):
            own.update(meanings)
    given_names = "first" in roles.values() and "last" not in roles.values()
    unnamed = not {"name", "first", "last"} & set(roles.values())
    for index, words in spelt.items():
        if words in own:
            roles[index] = own[words]
        elif words in PERSON and ids - PERSON and unnamed:
            roles[index] = "name"
        elif words in _NAME_OR_SURNAME and given_names:
            roles[index] = "last"
    columns: dict[Role, list[int]] = {}
    for index in sorted(spelt, key=lambda index: _KNOWN[spelt[index]][0]):
        columns.setdefault(roles[index], []).append(index)
    return columns
