"""Which of a provider's claims are believed. Entra's are those of Microsoft's reference for ID tokens."""

import pytest

from viager.course import Config, NotSignedIn
from viager.course.openid_claims import check_claims, issuer_fault

TENANT = "00000000-0000-0000-0000-000000000001"
NO_MAILBOX = {"tid": TENANT, "preferred_username": "zoe@example.invalid", "upn": "zoe@example.invalid"}
ENTRA = NO_MAILBOX | {"email": "zoe@example.invalid"}
TRUSTING = {"trust_unverified_email": True}


def config(issuer=f"https://login.microsoftonline.com/{TENANT}/v2.0", **settings):
    return Config(openid_issuer=issuer, openid_client_id="id", openid_client_secret="secret", **settings)


@pytest.mark.parametrize(
    ("claims", "settings"),
    [
        (ENTRA | {"xms_edov": True}, {}),
        (ENTRA | {"xms_edov": "1"}, {}),
        (ENTRA | {"email_verified": "true"}, {}),
        (ENTRA, TRUSTING),
    ],
)
def test_a_proven_address_is_believed(claims, settings):
    check_claims(config(**settings), claims)
    with pytest.raises(NotSignedIn):
        check_claims(config(**settings), claims | {"xms_edov": False})


def test_another_claim_needs_no_address():
    check_claims(config(openid_claim="upn"), NO_MAILBOX)
    with pytest.raises(NotSignedIn):
        check_claims(config(), NO_MAILBOX)


@pytest.mark.parametrize(
    ("claims", "settings", "words"),
    [
        (ENTRA, {}, "add the optional claims email and xms_edov.*trust_unverified_email = true"),
        ({"email": "zoe@example.invalid"}, {}, "send email_verified.*trust_unverified_email = true"),
        (ENTRA | {"xms_edov": False}, TRUSTING, "has not verified"),
        (ENTRA | {"xms_edov": "0"}, TRUSTING, "has not verified"),
        (ENTRA | {"xms_edov": None}, {}, "has not verified"),
        (ENTRA | {"xms_edov": True, "email_verified": False}, {}, "has not verified"),
        # A sign-in name looks like an address, but nobody vouches for it.
        (NO_MAILBOX | {"xms_edov": True}, TRUSTING, "did not send 'email'.*openid_claim.*preferred_username, tid, upn"),
        (ENTRA, {"openid_claim": "uid"}, "did not send 'uid'"),
    ],
)
def test_a_refusal_names_its_cure(claims, settings, words):
    with pytest.raises(NotSignedIn, match=words):
        check_claims(config(**settings), claims)


@pytest.mark.parametrize(
    "path", ["common/v2.0", "Organizations/v2.0/", "common", "common/v2.0/.well-known/openid-configuration"]
)
def test_an_issuer_that_stands_for_every_tenant_signs_nobody_in(path):
    with pytest.raises(NotSignedIn, match="tenant ID"):
        check_claims(config(f"https://login.microsoftonline.com/{path}", **TRUSTING), ENTRA)
    assert issuer_fault(config(f"https://login.example/{path}")) is None
