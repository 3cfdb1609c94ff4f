"""Checks that an OpenID provider's claims prove who is signing in.

Providers differ in what they send, and an e-mail address that the provider has not verified proves nothing.
"""

import re
from collections.abc import Mapping
from urllib.parse import urlsplit

from exercises import Text
from viager.course.config import Config
from viager.course.errors import NotSignedIn

# Microsoft Entra never sends email_verified. On request it sends xms_edov, which says that the domain is verified.
_PROOFS = {"email_verified": ("true",), "xms_edov": ("true", "1")}
_ANY_TENANT = re.compile(r"/(common|organizations)(/v2\.0)?(/\.well-known/openid-configuration)?/?", re.IGNORECASE)
_MICROSOFT = re.compile(r"(.*\.)?(microsoftonline\.(com|us|cn)|windows\.net|microsoft\.com)")

_USE_LINK = Text("Utilisez votre lien personnel.", "Use your personal link.")
_UNVERIFIED = Text(
    "Votre fournisseur d’identité n’a pas confirmé votre courriel.",
    "Your identity provider has not verified your e-mail address.",
)
_NO_PROOF = Text(
    "Votre fournisseur d’identité ne dit pas s’il a confirmé votre courriel.",
    "Your identity provider does not say whether it has verified your e-mail address.",
)
_NO_CLAIM = Text(
    "Votre fournisseur d’identité n’a pas transmis « {claim} », qui sert ici à vous reconnaître.",
    "Your identity provider did not send '{claim}', by which this course knows you.",
)
_TO_THE_INSTRUCTOR = Text("Message à transmettre à votre enseignant :", "Pass this on to your instructor:")
_ASK_ENTRA = Text(
    "dans Microsoft Entra, ajoutez les revendications facultatives email et xms_edov au jeton d’ID de l’application.",
    "in Microsoft Entra, add the optional claims email and xms_edov to the application's ID token.",
)
_ASK_PROVIDER = Text("faites transmettre email_verified par le fournisseur.", "have the provider send email_verified.")
_OR_TRUST = Text(
    "Sinon, et seulement si aucun utilisateur ni invité ne peut choisir son adresse, mettez "
    "trust_unverified_email = true dans course.toml.",
    "Failing that, and only if no user or guest can choose their own address, set trust_unverified_email = true in "
    "course.toml.",
)
_OTHER_CLAIM = Text(
    "faites-la ajouter au jeton d’ID, ou donnez à openid_claim, dans course.toml, une revendication que les "
    "utilisateurs ne peuvent pas modifier. Revendications reçues : {sent}.",
    "have it added to the ID token, or set openid_claim in course.toml to a claim that users cannot edit. Claims "
    "received: {sent}.",
)
_ONE_TENANT = Text(
    "openid_issuer, dans course.toml, désigne toutes les organisations de Microsoft Entra. Remplacez « {tenant} » par "
    "l’ID de locataire de votre établissement.",
    "openid_issuer in course.toml stands for every organization in Microsoft Entra. Replace '{tenant}' by your "
    "institution's tenant ID.",
)
_NO_SIGN_IN = Text("La connexion par compte universitaire est mal réglée.", "University sign-in is not set up right.")
_STREAMLITS_OWN = ("is_logged_in", "origin", "provider")


def issuer_fault(config: Config) -> Text | None:
    """Return an error if the issuer is Microsoft Entra's shared one.

    Anyone can open a tenant and claim any name.
    """
    issuer = urlsplit(config.openid_issuer.replace("[", "").replace("]", ""))
    shared = _MICROSOFT.fullmatch(issuer.hostname or "") and _ANY_TENANT.fullmatch(issuer.path)
    return _NO_SIGN_IN + _TO_THE_INSTRUCTOR + _ONE_TENANT.format(tenant=shared[1]) if shared else None


def check_claims(config: Config, claims: Mapping[str, object]) -> None:
    """Raise `NotSignedIn`, saying what to change, unless the claims prove the one that `config.openid_claim` names."""
    if fault := issuer_fault(config):
        raise NotSignedIn(fault)
    if claims.get(config.openid_claim) in (None, ""):
        sent = ", ".join(sorted(claims.keys() - _STREAMLITS_OWN))[:400]
        cause, cure = _NO_CLAIM.format(claim=config.openid_claim), _OTHER_CLAIM.format(sent=sent)
        raise NotSignedIn(cause + _USE_LINK + _TO_THE_INSTRUCTOR + cure)
    if config.openid_claim != "email":
        return
    proofs = [str(claims[name]).lower() in yes for name, yes in _PROOFS.items() if name in claims]
    if not all(proofs):
        raise NotSignedIn(_UNVERIFIED + _USE_LINK)
    if not proofs and not config.trust_unverified_email:
        cure = _ASK_ENTRA if "tid" in claims else _ASK_PROVIDER
        raise NotSignedIn(_NO_PROOF + _USE_LINK + _TO_THE_INSTRUCTOR + cure + _OR_TRUST)
