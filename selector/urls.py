from django.urls import include, path
from django.views.i18n import set_language

from selector.calculators import views as calculator_views
from selector.site import first_admin, views
from selector.wizard import figure_views, result_views, selection_views, step_views

selection_patterns = [
    path("", selection_views.open_selection, name="selection"),
    path("copy/", selection_views.copy, name="copy"),
    path("delete/", selection_views.delete, name="delete"),
    path("result/", result_views.result, name="result"),
    path("act/", result_views.act, name="act"),
    path("candidates/", result_views.candidates, name="candidates"),
    path("compare/", result_views.compare, name="compare"),
    path("figures/", figure_views.figures, name="figures"),
    path("report.pdf", result_views.report, name="report"),
    path("<slug:slug>/", step_views.step, name="step"),
]

urlpatterns = [
    path("", views.home, name="home"),
    path("language/", set_language, name="set_language"),
    path("setup/<str:token>/", first_admin.first_admin, name="first-admin"),
    path("start/<slug:flow>/", selection_views.start, name="start"),
    path("example/<slug:name>/", selection_views.example, name="example"),
    path("calculators/", calculator_views.index, name="calculators"),
    path("calculators/<slug:slug>/", calculator_views.page, name="calculator"),
    path("calculators/<slug:slug>/report.pdf", calculator_views.report, name="calculator-report"),
    path("s/<slug:token>/", include(selection_patterns)),
]
