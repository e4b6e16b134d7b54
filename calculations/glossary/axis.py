"""Quantities of a ball-screw axis."""

from calculations.glossary.term import Term
from calculations.messages import N_

TERMS = {
    "layout": Term(N_("Layout")),
    "carriage_mass_kg": Term(N_("Carriage mass"), "m", N_("With the heaviest workpiece."), (0.5, 50000)),
    "lead_mm": Term(N_("Screw lead"), "p", N_("Travel for one turn."), (0.5, 150)),
    "inclination_deg": Term(N_("Inclination"), "α", N_("0° is horizontal, 90° vertical.")),
    "screw_speed_rpm": Term(N_("Screw speed"), "n_2", N_("At rapid traverse."), (10, 15000)),
    "screw_inertia_kgm2": Term(N_("Screw inertia"), "I_S", usual=(1e-7, 0.5)),
    "screw_diameter_mm": Term(N_("Screw diameter"), "d_S", usual=(4, 200)),
    "screw_length_mm": Term(N_("Screw length"), "l_S", usual=(40, 15000)),
    "screw_bore_mm": Term(N_("Screw bore"), "d_Si"),
    "screw_material": Term(N_("Screw material")),
    "motor_pulley_inertia_kgm2": Term(N_("Motor pulley inertia"), "I_Z1", usual=(1e-7, 0.3)),
    "motor_pulley_diameter_mm": Term(N_("Motor pulley diameter"), "d_Z1", usual=(8, 600)),
    "motor_pulley_length_mm": Term(N_("Motor pulley width"), "l_Z1", usual=(4, 300)),
    "motor_pulley_bore_mm": Term(N_("Motor pulley bore"), "d_Z1i"),
    "motor_pulley_material": Term(N_("Motor pulley material")),
    "screw_pulley_inertia_kgm2": Term(N_("Screw pulley inertia"), "I_Z2", usual=(1e-7, 2)),
    "screw_pulley_diameter_mm": Term(N_("Screw pulley diameter"), "d_Z2", usual=(8, 1000)),
    "screw_pulley_length_mm": Term(N_("Screw pulley width"), "l_Z2", usual=(4, 300)),
    "screw_pulley_bore_mm": Term(N_("Screw pulley bore"), "d_Z2i"),
    "screw_pulley_material": Term(N_("Screw pulley material")),
    "replaced_coupling_inertia_kgm2": Term(
        N_("Inertia of the plain coupling"), "I_Ku", N_("The one that the clutch replaces."), (1e-7, 0.5)
    ),
    "screw_torque_nm": Term(N_("Rated torque at the screw"), "M_2"),
    "feed_speed_m_s": Term(N_("Feed speed"), "v"),
    "screw_angular_speed_rad_s": Term(N_("Angular speed of the screw"), "ω_2"),
    "carriage_inertia_kgm2": Term(N_("Carriage mass referred to the screw"), "I_L"),
    "gravity_torque_nm": Term(N_("Torque from the carriage's weight"), "M_L"),
}
