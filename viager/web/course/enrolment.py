"""The page on which an instructor manages the roster, the staff and their personal sign-in links."""

import html
from collections.abc import Sequence
from functools import partial

import streamlit as st

from exercises import Text
from grader.grading import as_markdown
from grader.roster import Student
from viager.course import Person, Role, links_csv
from viager.web.course.layout import back_link, choose_person, course_view, done, show_done
from viager.web.elements import add_styles, aside, notice, show_table, step
from viager.web.errors import boundary, keeping_error
from viager.web.forms import asking, confirm, folded, radio, send_file
from viager.web.language import language, say
from viager.web.rosters import show_roster_form
from viager.web.uploads import check_class_size
from viager.web.visitor import course, course_roster, signed_in

_TITLE, _PEOPLE = Text("Personnes et liens", "People and links"), Text("Personnes", "People")
_ID, _NAME, _EMAIL = Text("Matricule", "Id"), Text("Nom", "Name"), Text("Courriel", "E-mail")
_ROLE, _LINK = Text("Rôle", "Role"), Text("Lien", "Link")
_HAS_LINK, _NO_LINK, _GONE = Text("actif", "working"), Text("aucun", "none"), Text("retiré", "removed")
_ROSTER = Text(
    "Liste de classe (CSV ou classeur) : les nouveaux sont ajoutés, et personne n’est retiré",
    "Roster (CSV or workbook): newcomers are added, and nobody is removed",
)
_ADDED = Text(
    "Personnes ajoutées : {count}. Chaque étudiant a sa copie dans les séries publiées.",
    "People added: {count}. Each student has a paper in the published sets.",
)
_ONE = Text("Ajouter un retardataire, un correcteur ou un enseignant", "Add a late student, a grader or an instructor")
_ADD = Text("Ajouter", "Add")
_ONCE = Text(
    "Téléchargez les liens, puis envoyez à chacun le sien par publipostage. Un lien n’est donné qu’une fois et vaut un "
    "mot de passe. En créer de nouveaux n’annule pas les précédents.",
    "Download the links, then send each student theirs by mail merge. A link is given only once, and is as good as a "
    "password. Making new ones does not cancel the earlier ones.",
)
_MISSING = Text("Télécharger les liens manquants ({count})", "Download the missing links ({count})")
_ALL, _LINKS_FILE = Text("Un nouveau lien pour chacun", "A new link for everyone"), Text("liens.csv", "links.csv")
_THEIR_LINK = Text("Lien à transmettre à {person} :", "The link to send to {person}:")
_SENT = Text("Liens téléchargés : {count}.", "Links downloaded: {count}.")
_WHO = Text("Gérer le lien ou le rôle de", "Manage the link or the role of")
_NEW_LINK, _REVOKE = Text("Nouveau lien", "New link"), Text("Révoquer ses liens", "Revoke their links")
_REMOVE, _RESTORE = Text("Retirer du cours", "Remove from the course"), Text("Réinscrire", "Restore")
_REVOKING = Text(
    "Ses liens cessent de fonctionner et ses navigateurs sont déconnectés. Son travail est conservé.",
    "Their links stop working and their browsers are signed out. Their work is kept.",
)
_REMOVING = Text(
    "Cette personne perd tout accès et n’est plus notée. Son travail est conservé, et revient si vous la réinscrivez.",
    "They lose all access and are no longer marked. Their work is kept, and comes back if you restore them.",
)
_RESTORED = Text("Cette personne est réinscrite : il lui faut un nouveau lien.", "Restored: they need a new link.")
_CHANGE_ROLE, _CHANGED = Text("Changer le rôle", "Change the role"), Text("Rôle changé.", "Role changed.")


def show() -> None:
    add_styles("forms", "study", "course")
    back_link()
    with course_view("staff-people", _TITLE):
        people = course().people.all(signed_in())
        step(0, Text("Liens personnels", "Personal links"))
        with st.container(), boundary():
            _show_links(people)
        step(0, _PEOPLE)
        # The table comes first on the page but is drawn last, so that it shows a link just made.
        table = st.container()
        with st.container(), boundary():
            _show_one(people)
        show_done()
        with table:
            _show_list(people)
        step(0, _ADD)
        with st.container(), boundary():
            _show_adding()


def _take_roster(roster: Sequence[Student]) -> None:
    with keeping_error(st.session_state, "roster-fault"):
        check_class_size(len(roster), 1)
        added = course().people.add_students(signed_in(), roster)
        st.session_state["roster-added"] = _ADDED.format(count=len(added))


def _role_field(key: str, now: Role) -> Role:
    return radio(_ROLE, {role: say(role.label) for role in Role}, f"{key}-{language()}", now, horizontal=True)


def _show_adding() -> None:
    show_roster_form(_ROSTER, "course-roster", course_roster, _take_roster)
    with st.container(key="notices"):
        notice(st.session_state.pop("roster-fault", None))
        notice(st.session_state.pop("roster-added", None), kind="done")
    turn = st.session_state.get("people-added", 0)  # a form is emptied only once it has been accepted
    with folded(say(_ONE), "add-person"), st.form(f"person-{turn}", border=False), boundary():
        with st.container(key="row-person", horizontal=True):
            fields = (("id", _ID), ("name", _NAME), ("email", _EMAIL))
            id, name, email = (st.text_input(say(label), "", 200, f"new-{key}-{turn}") for key, label in fields)
        role = _role_field(f"new-role-{turn}", Role.STUDENT)
        if st.form_submit_button(say(_ADD), key="add-person"):
            person = course().people.add(signed_in(), id.strip() or email, role, name, email)
            st.session_state.update({"people-added": turn + 1, "newcomer": (person, _new_link(person))})
            st.rerun()
    if newcomer := st.session_state.pop("newcomer", None):
        _show_link(*newcomer)


def _new_link(person: Person) -> str:
    return course().access.make_links(signed_in(), [person.id])[person.id]


def _show_link(person: Person, address: str) -> None:
    whose = html.escape(say(_THEIR_LINK, person=person.label))
    st.html(f'<p class="tally" role="status">{whose}<br><code class="link">{html.escape(address)}</code></p>')


def _show_links(people: Sequence[Person]) -> None:
    sign_ins, who = course().access, signed_in()
    served = sign_ins.with_links(who)
    missing = sum(p.role is Role.STUDENT and not p.removed and p.id not in served for p in people)
    aside(_ONCE)
    with st.container(key="row-links", horizontal=True):
        some = st.button(say(_MISSING, count=missing), key="links-missing", type="primary", disabled=not missing)
        every = st.button(say(_ALL), key="links-all")
    if some or every:
        st.session_state["links-made"] = sign_ins.make_links(who, only_missing=some)
        st.rerun()
    if made := st.session_state.pop("links-made", None):
        # Sent over the page's own connection, so the file never has an address. The byte-order mark is for Excel.
        send_file(say(_LINKS_FILE), "\ufeff" + links_csv(made, people))
        notice(_SENT.format(count=len(made)), kind="done")


def _show_list(people: Sequence[Person]) -> None:
    served = course().access.with_links(signed_in())
    rows = []
    for person in people:
        link = _GONE if person.removed else _HAS_LINK if person.id in served else _NO_LINK
        rows.append((person.id, person.name, say(person.role.label), say(link), person.email))
    show_table(_PEOPLE, (_ID, _NAME, _ROLE, _LINK, _EMAIL), rows, left=5)


def _show_one(people: Sequence[Person]) -> None:
    chosen = choose_person(_WHO, {person.id: person.label for person in people}, "person")
    person, who = next((each for each in people if each.id == chosen), None), signed_in()
    if person is None:
        return
    if person.removed:
        if st.button(say(_RESTORE), key="restore"):
            course().people.restore(who, person.id)
            done(_RESTORED)
        return
    # Nobody can lock themselves out from here.
    is_other = person.number != who.person.number
    endings = (
        ("revoke", _REVOKE, _REVOKING, course().access.revoke),
        ("remove", _REMOVE, _REMOVING, course().people.remove),
    )
    with st.container(key="row-person-commands", horizontal=True):
        wanted = st.button(say(_NEW_LINK), key="new-link")
        for key, label, detail, act in endings if is_other else ():
            if st.button(say(label), key=key):
                words = f"**{as_markdown(person.label)}**\n\n{say(detail)}"
                confirm(asking(label), words, label, partial(act, who, person.id))
    if wanted:
        _show_link(person, _new_link(person))
    if is_other:
        role = _role_field(f"role-{person.number}-{person.role}", person.role)
        if role is not person.role and st.button(say(_CHANGE_ROLE), key="change-role"):
            course().people.set_role(who, person.id, role)
            done(_CHANGED)
