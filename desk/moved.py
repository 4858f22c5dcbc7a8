"""The one table of moved names, and the import hook that keeps each released path working.

A module that was split lists its homes, apart by blanks. `Old=New` after a home keeps the released
name of a class that was renamed. This file is loaded only once an ordinary import of one of ours
has failed.
"""

import sys
from functools import cache, partial
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "desk.book.current": "desk.retired.current_subjects",
    "desk.domain.auction": "desk.domain.core.auction",
    "desk.domain.bids": "desk.domain.core.bids",
    "desk.domain.calendar": "desk.domain.core.calendar",
    "desk.domain.cash": "desk.domain.arithmetic.cash",
    "desk.domain.clauses": "desk.domain.bidding.clauses",
    "desk.domain.clock_offset": "desk.domain.watching.clock_offset",
    "desk.domain.comparisons": "desk.domain.core.comparisons",
    "desk.domain.contracts": "desk.domain.book.contracts desk.domain.settling.contract_checks",
    "desk.domain.coupons": "desk.domain.arithmetic.coupons",
    "desk.domain.describe": "desk.domain.core.auction_text",
    "desk.domain.dossier": "desk.domain.book.dossier",
    "desk.domain.environment": "desk.domain.core.environment",
    "desk.domain.errors": "desk.domain.core.errors",
    "desk.domain.figures": "desk.domain.core.default_figures",
    "desk.domain.guards": "desk.domain.bidding.slips",
    "desk.domain.language": "desk.domain.core.language",
    "desk.domain.limits": "desk.domain.bidding.limits",
    "desk.domain.money": "desk.domain.core.money",
    "desk.domain.people": "desk.domain.admin.people",
    "desk.domain.position": "desk.domain.book.bank_position",
    "desk.domain.pricing": "desk.domain.arithmetic.pricing",
    "desk.domain.reconcile": "desk.domain.settling.reconcile",
    "desk.domain.recovery": "desk.domain.book.recovery_forms",
    "desk.domain.results": "desk.domain.book.results",
    "desk.domain.row_rules": "desk.domain.bidding.bid_rules",
    "desk.domain.rules": "desk.domain.bidding.application_rules",
    "desk.domain.solver": "desk.domain.arithmetic.solver",
    "desk.domain.supplementary": "desk.domain.bidding.supplementary",
    "desk.domain.text": "desk.domain.core.decoding",
    "desk.domain.times": "desk.domain.core.times",
    "desk.domain.tone": "desk.domain.core.tone",
    "desk.domain.valuation": "desk.domain.arithmetic.valuation",
    "desk.gateway.files": "desk.disk",
    "desk.intake.arrangements": "desk.intake.roles.sideways_tables",
    "desk.intake.asides": "desk.intake.roles.exclusions Asides=Exclusions",
    "desk.intake.column_labels": "desk.intake.roles.column_labels",
    "desk.intake.layout": "desk.intake.roles.layout",
    "desk.intake.marks": "desk.intake.roles.marks",
    "desk.intake.orders.columns": "desk.intake.roles.order_layout",
    "desk.intake.orders.fields": "desk.intake.meaning.order_fields",
    "desk.intake.orders.reading": "desk.intake.meaning.orders",
    "desk.intake.owners": "desk.intake.roles.owners",
    "desk.intake.rows": "desk.intake.meaning.bids desk.intake.roles.row_roles",
    "desk.intake.shares": "desk.intake.meaning.round_shares",
    "desk.intake.sheets": "desk.intake.seen.sheet desk.intake.seen.stored",
    "desk.intake.titles": "desk.intake.names",
    "desk.intake.workbooks": "desk.intake.formats",
    "desk.journal.copy_notes": "desk.retired.copy_notes",
    "desk.journal.driver": "desk.journal.server.driver",
    "desk.journal.patience": "desk.journal.timeouts Patience=Timeout",
    "desk.journal.postgres": "desk.journal.server.postgres",
    "desk.journal.engines": "desk.journal.sqlite desk.journal.timeouts",
    "desk.journal.migrations": "desk.retired.migrations",
    "desk.journal.schema": "desk.retired.schema",
    "desk.ui.alarm_bar": "desk.ui.watching.alarm_bar",
    "desk.ui.answer_dialog": "desk.ui.settling.answer_dialog",
    "desk.ui.app": "desk.ui.shell.app",
    "desk.ui.approval": "desk.ui.bidding.approval",
    "desk.ui.archive_panel": "desk.ui.paperwork.archive_panel",
    "desk.ui.attention": "desk.ui.watching.attention",
    "desk.ui.auctions_page": "desk.ui.shell.auctions_page",
    "desk.ui.backend": "desk.ui.kit.backend",
    "desk.ui.bid_grid": "desk.retired.ticket.bid_grid",
    "desk.ui.bid_panel": "desk.retired.ticket.bid_panel",
    "desk.ui.bid_row": "desk.retired.ticket.bid_row",
    "desk.ui.bid_sources": "desk.ui.bidding.import_preview",
    "desk.ui.bid_table": "desk.ui.bidding.bid_table",
    "desk.ui.bid_tools": "desk.retired.ticket.bid_menu",
    "desk.ui.bidding.bid_grid": "desk.retired.ticket.bid_grid",
    "desk.ui.bidding.bid_menu": "desk.retired.ticket.bid_menu",
    "desk.ui.bidding.bid_panel": "desk.retired.ticket.bid_panel",
    "desk.ui.bidding.bid_row": "desk.retired.ticket.bid_row",
    "desk.ui.bidding.draft_badge": "desk.retired.ticket.draft_badge",
    "desk.ui.bidding.review_dialog": "desk.ui.bidding.warning_boxes desk.retired.review_dialog",
    "desk.ui.board": "desk.ui.bidding.board",
    "desk.ui.board_lines": "desk.ui.bidding.board_lines",
    "desk.ui.contracts_page": "desk.ui.settling.contracts_page",
    "desk.ui.dialogs": "desk.ui.kit.dialogs",
    "desk.ui.drafts": "desk.ui.bidding.drafts",
    "desk.ui.fields": "desk.ui.kit.fields",
    "desk.ui.form_outcome": "desk.ui.recovering.form_outcome",
    "desk.ui.forms_page": "desk.ui.paperwork.forms_page",
    "desk.ui.header": "desk.ui.watching.header",
    "desk.ui.journal_page": "desk.ui.admin.journal_page",
    "desk.ui.key_entry": "desk.ui.admin.key_entry",
    "desk.ui.key_picker": "desk.ui.paperwork.certificate_picker",
    "desk.ui.key_tests": "desk.ui.admin.key_tests",
    "desk.ui.keys_page": "desk.ui.admin.keys_page",
    "desk.ui.letter_dialogs": "desk.ui.paperwork.letter_dialogs desk.ui.paperwork.wording_dialog",
    "desk.ui.letter_fields": "desk.ui.paperwork.letter_fields",
    "desk.ui.letter_panel": "desk.ui.paperwork.letter_panel",
    "desk.ui.manual": "desk.ui.shell.manual",
    "desk.ui.morning_page": "desk.ui.watching.morning_page",
    "desk.ui.opening": "desk.retired.opening",
    "desk.ui.pages": "desk.ui.shell.pages",
    "desk.ui.paper": "desk.ui.kit.paper",
    "desk.ui.people_dialogs": "desk.ui.admin.people_dialogs",
    "desk.ui.record_list": "desk.ui.settings.record_list",
    "desk.ui.recovery_delivery": "desk.ui.recovering.sign_step desk.ui.recovering.send_step",
    "desk.ui.recovery_guide": "desk.ui.recovering.recovery_guide",
    "desk.ui.recovering.first_steps": (
        "desk.ui.recovering.step desk.ui.recovering.call_step desk.ui.recovering.form_step"
    ),
    "desk.ui.recovery_steps": (
        "desk.ui.recovering.step desk.ui.recovering.call_step desk.ui.recovering.form_step"
    ),
    "desk.ui.rounds.filling": "desk.ui.rounds.import_bar Filling=ImportBar",
    "desk.ui.rounds.plate": "desk.ui.rounds.painted_text Plate=PaintedText",
    "desk.ui.rounds.round_band": "desk.ui.rounds.round_header RoundBand=RoundHeader",
    "desk.ui.rounds.round_guide": "desk.retired.round_guide",
    "desk.ui.rounds.round_guide_answers": "desk.retired.round_steps desk.ui.recovering.answers",
    "desk.ui.rounds.round_guide_call": "desk.retired.round_steps",
    "desk.ui.rounds.round_guide_papers": "desk.retired.round_steps",
    "desk.ui.reference_field": "desk.ui.bidding.reference_field",
    "desk.ui.rehearsal_menu": "desk.ui.rehearsing.rehearsal_menu",
    "desk.ui.result_panel": "desk.ui.settling.result_panel",
    "desk.ui.review_dialog": "desk.ui.bidding.warning_boxes desk.retired.review_dialog",
    "desk.ui.rounds.line_status": "desk.ui.rounds.line_figures desk.workflows.bidding.line_status",
    "desk.ui.rounds.relative_quotes": "desk.retired.relative_quotes",
    "desk.ui.session": "desk.ui.shell.session",
    "desk.ui.settings_dialog": "desk.ui.settings.settings_dialog",
    "desk.ui.settings_pages": "desk.ui.settings.settings_pages",
    "desk.ui.shell.kept_code": "desk.retired.kept_code",
    "desk.ui.shell.opening": "desk.retired.opening",
    "desk.ui.table": "desk.ui.kit.table",
    "desk.ui.terms_dialogs": "desk.ui.bidding.news_feed_dialogs",
    "desk.ui.terms_panel": "desk.ui.bidding.terms_panel",
    "desk.ui.theme": "desk.ui.kit.theme",
    "desk.ui.ticket": "desk.ui.shell.ticket",
    "desk.ui.watching.top_band": "desk.ui.watching.header",
    "desk.ui.widgets": "desk.ui.kit.widgets",
    "desk.ui.window": "desk.ui.shell.window",
    "desk.workflows.alarms": "desk.workflows.watching.alarms",
    "desk.workflows.approvals": "desk.workflows.bidding.approvals",
    "desk.workflows.auction_record": "desk.workflows.settling.auction_record",
    "desk.workflows.bid": "desk.workflows.bidding.bid",
    "desk.workflows.book": "desk.book.dossiers",
    "desk.workflows.checks": "desk.workflows.bidding.send_checks",
    "desk.workflows.configure": "desk.workflows.admin.configure",
    "desk.workflows.contract_book": "desk.book.contract_files",
    "desk.workflows.contracts": "desk.workflows.settling.contract_answers",
    "desk.workflows.core.deferred": "desk.retired.deferred",
    "desk.workflows.deferred": "desk.retired.deferred",
    "desk.workflows.delivery": "desk.workflows.recovering.delivery",
    "desk.workflows.demo": "desk.workflows.rehearsing.demo",
    "desk.workflows.desk": "desk.workflows.core.desk",
    "desk.workflows.desk_settings": "desk.settings.sections",
    "desk.workflows.dispatch": "desk.workflows.core.dispatch",
    "desk.workflows.documents": "desk.workflows.paperwork.documents",
    "desk.workflows.drills": "desk.workflows.rehearsing.drills",
    "desk.workflows.export": "desk.workflows.settling.export",
    "desk.workflows.filing": "desk.protocol.rni_filing",
    "desk.workflows.form_settings": "desk.settings.sections",
    "desk.workflows.guarding": "desk.workflows.bidding.desk_guards",
    "desk.workflows.hand_terms": "desk.book.hand_terms",
    "desk.workflows.history": "desk.workflows.admin.journal_search desk.workflows.admin.event_text",
    "desk.workflows.home": "desk.settings.home",
    "desk.workflows.keys": "desk.workflows.admin.keys",
    "desk.workflows.languages": "desk.settings.languages",
    "desk.workflows.last_board": "desk.retired.last_board",
    "desk.workflows.letters": "desk.workflows.paperwork.letters",
    "desk.workflows.monitor": "desk.workflows.watching.monitor",
    "desk.workflows.morning": "desk.workflows.watching.morning",
    "desk.workflows.outcomes": "desk.workflows.settling.result_text",
    "desk.workflows.overview": "desk.workflows.bidding.overview",
    "desk.workflows.people": "desk.workflows.admin.people",
    "desk.workflows.policy": "desk.workflows.core.permissions",
    "desk.workflows.receive": "desk.workflows.core.receive",
    "desk.workflows.recovery": "desk.workflows.recovering.recovery",
    "desk.workflows.recovery_days": "desk.book.recovery_days",
    "desk.workflows.recovery_replay": "desk.book.recovery_forms",
    "desk.workflows.replay": "desk.book.sendings desk.protocol.rni_filing",
    "desk.workflows.rounds.checking": "desk.workflows.bidding.checking",
    "desk.workflows.safekeeping": "desk.workflows.admin.safekeeping",
    "desk.workflows.setting_types": "desk.settings.field_types",
    "desk.workflows.settings": "desk.settings.model",
    "desk.workflows.signatures": "desk.workflows.paperwork.signatures",
    "desk.workflows.standing": "desk.workflows.bidding.bank_position_text",
    "desk.workflows.terms": "desk.workflows.bidding.news_feed",
    "desk.workflows.validation": "desk.settings.field_errors",
    "desk.workflows.watching.last_board": "desk.retired.last_board",
}


def spec_for(name: str) -> ModuleSpec | None:
    return ModuleSpec(name, _Forwarder()) if name in MOVED else None


class _Forwarder(Loader):
    def exec_module(self, module: ModuleType) -> None:
        """A module that moved whole is the very same object under both names."""
        _answer_for_old_attributes()
        homes: list[ModuleType] = []
        for word in MOVED[module.__name__].split():
            old, is_renamed, new = word.partition("=")
            if is_renamed:
                setattr(homes[-1], old, getattr(homes[-1], new))
            else:
                homes.append(import_module(word))
        if len(homes) == 1:
            sys.modules[module.__name__] = homes[0]
        for home in reversed(homes):
            vars(module).update({k: v for k, v in vars(home).items() if not k.startswith("__")})


@cache
def _answer_for_old_attributes() -> None:
    """Importing one module used to make its neighbours attributes of their packages too."""
    for package in {old.rpartition(".")[0] for old in MOVED}:
        vars(import_module(package))["__getattr__"] = partial(_old_attribute, package)


def _old_attribute(package: str, name: str) -> ModuleType:
    if f"{package}.{name}" not in MOVED:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return import_module(f"{package}.{name}")
