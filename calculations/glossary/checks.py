"""Checks by their public names."""

from calculations.messages import N_

CHECKS = {
    "torque_range": N_("Setting within the range"),
    "speed": N_("Speed"),
    "bore": N_("Bore"),
    "second_bore": N_("Second bore"),
    "holds_during_acceleration": N_("Holds during acceleration"),
    "carries_running_torque": N_("Carries the running torque"),
    "protects_weakest_part": N_("Protects the weakest part"),
    "temperature": N_("Temperature"),
    "rustproof": N_("Rustproof"),
    "backlash_free": N_("Free of backlash"),
    "design": N_("Design"),
    "hub": N_("Shaft connection"),
    "element_width": N_("Width of the drive element"),
    "published_figures": N_("Figures published for this type"),
    "hub_torque": N_("Hub torque at this bore"),
    "carries_nominal_torque": N_("Coupling's nominal torque"),
    "carries_peak_torque": N_("Coupling's peak torque"),
    "hub_bears_key": N_("Hub bears the key"),
    "sheds_heat": N_("Sheds the heat of slipping"),
    "trips_accurately": N_("Trips accurately"),
    "releases_in_time": N_("Releases before the sleeves collide"),
    "gravity_counted": N_("Weight of the load"),
    "motor_can_trip": N_("The motor can trip it"),
    "misalignment": N_("Misalignment"),
}
