from selector.api.models import ApiToken
from selector.desk.models import Case, Company, IssuedReport, ReportCounter
from selector.site.limits import RateCount
from selector.wizard.models import Selection

__all__ = ["ApiToken", "Case", "Company", "IssuedReport", "RateCount", "ReportCounter", "Selection"]
