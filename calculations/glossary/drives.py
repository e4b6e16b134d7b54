"""Quantities of rotary and slipping drives, and of a collision."""

from calculations.glossary.term import Term
from calculations.messages import N_

TERMS = {
    "motor_power_kw": Term(N_("Motor power"), "P", usual=(0.005, 5000)),
    "efficiency": Term(N_("Efficiency up to the clutch"), "η", N_("Such as 0.94 or 94 %."), (0.3, 1)),
    "service_factor": Term(N_("Service factor"), "K", N_("1.5 for smooth running, up to 3 with shocks."), (1.2, 4)),
    "clutch_speed_rpm": Term(N_("Speed of the clutch"), "n_2"),
    "clutch_angular_speed_rad_s": Term(N_("Angular speed of the clutch"), "ω_2"),
    "clutch_rated_torque_nm": Term(N_("Motor's rated torque at the clutch"), "M_2"),
    "pull_force_n": Term(N_("Pull at the drum or sprocket"), "F", usual=(1, 2e6)),
    "hanging_mass_kg": Term(N_("Hanging mass"), "m", N_("On a single rope or chain."), (0.5, 200000)),
    "drum_diameter_mm": Term(N_("Drum or sprocket diameter"), "D", N_("It turns at the clutch's speed."), (15, 4000)),
    "peak_torque_ratio": Term(
        N_("Motor's peak to rated torque"), "λ", N_("The larger of its starting and breakdown torque."), (1, 6)
    ),
    "starts_under_load": Term(N_("Does it start under load?")),
    "hanging_inertia_kgm2": Term(N_("Hanging mass referred to the clutch"), "I_m"),
    "slip_speed_rpm": Term(N_("Slip speed"), "n_s", N_("The difference between the clutch's two sides."), (1, 10000)),
    "slip_share": Term(N_("Share of the cycle spent slipping"), "s", N_("Such as 0.3 or 30 %.")),
    "slip_power_w": Term(N_("Slip power"), "P_s"),
    "allowed_slip_power_w": Term(N_("Allowed slip power"), "P_max"),
    "winding": Term(N_("The roll")),
    "web_tension_n": Term(N_("Web tension"), "F", N_("The whole web's, at the mean diameter."), (0.1, 20000)),
    "core_diameter_mm": Term(N_("Core diameter"), "d", usual=(10, 1000)),
    "full_diameter_mm": Term(N_("Full roll diameter"), "D", usual=(20, 3000)),
    "line_speed_m_min": Term(N_("Line speed"), "v", usual=(0.3, 2500)),
    "overspeed_percent": Term(
        N_("Drive's lead over the empty core"), "u", N_("The clutch must slip from the first turn."), (2, 100)
    ),
    "core_speed_rpm": Term(N_("Speed of the empty core"), "n_d"),
    "full_roll_speed_rpm": Term(N_("Speed of the full roll"), "n_D"),
    "core_tension_n": Term(N_("Tension on the empty core"), "F_d"),
    "full_roll_tension_n": Term(N_("Tension on the full roll"), "F_D"),
    "obstacle_stiffness_n_um": Term(
        N_("Stiffness of the obstacle and the axis"),
        "c",
        N_("Assumed: 100 N/µm, a hard collision. A soft jam is nearer 1."),
        (0.001, 3000),
    ),
    "reaction_time_ms": Term(
        N_("Reaction time of current monitoring"),
        "t",
        N_("Assumed: 10 ms, from the current limit to braking."),
        (0.1, 2000),
    ),
    "equivalent_mass_kg": Term(N_("All moving parts, as a mass at the carriage"), "m_g"),
    "drive_side_mass_kg": Term(N_("Drive side, as a mass at the carriage"), "m_1"),
    "load_side_mass_kg": Term(N_("Load side, as a mass at the carriage"), "m_2"),
    "stiffness_n_m": Term(N_("Stiffness"), "C"),
    "motor_force_n": Term(N_("Motor's peak as a force"), "F_B"),
    "setting_force_n": Term(N_("Setting as a force"), "F_G"),
    "impact_force_n": Term(N_("Force from the stored energy"), "A"),
    "reaction_angle_deg": Term(N_("Phase at which the motor brakes"), "θ"),
    "trip_force_n": Term(N_("Force on the obstacle at the trip"), "F_t"),
    "trip_speed_m_s": Term(N_("Speed at the trip"), "v_t"),
    "peak_force_unprotected_n": Term(N_("Peak force, unprotected"), "F_0"),
    "peak_force_current_monitoring_n": Term(N_("Peak force with current monitoring"), "F_I"),
    "peak_force_disconnecting_n": Term(N_("Peak force with a disconnecting clutch"), "F_C"),
    "peak_force_slipping_n": Term(N_("Peak force with a slipping clutch"), "F_S"),
}
