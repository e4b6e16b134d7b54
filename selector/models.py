from selector.api.models import ApiToken
from selector.desk.models import Case, Company, IssuedReport, ReportCounter
from selector.wizard.models import Selection

__all__ = ["ApiToken", "Case", "Company", "IssuedReport", "ReportCounter", "Selection"]
