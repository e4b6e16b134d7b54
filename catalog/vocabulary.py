"""The catalogue's fixed words, by their public names."""

from calculations.messages import N_

INDIRECT_DESIGNS = {
    "flange_short": N_("Flange, short hub"),
    "flange_long": N_("Flange, long hub"),
    "slip_hub": N_("Slip hub"),
    "slip_hub_wide": N_("Wide slip hub"),
}
DIRECT_DESIGNS = {
    "bellows": N_("Metal bellows"),
    "disc_pack": N_("Disc pack"),
    "elastomer": N_("Elastomer spider"),
}
DESIGNS = INDIRECT_DESIGNS | DIRECT_DESIGNS

CONNECTIONS = {"keyed": N_("Keyed"), "keyless": N_("Keyless")}

KINDS = {"limiter": N_("Torque limiter"), "coupling": N_("Shaft coupling")}
MOTOR_KINDS = {"induction": N_("Induction motor"), "servo": N_("Servo motor")}

TRAITS = {
    "with_sprocket": N_("available with a sprocket"),
    "rustproof_option": N_("rustproof version"),
    "hoists": N_("for hoists"),
    "capping": N_("for capping"),
    "winding": N_("for winding"),
    "test_stands": N_("for test stands"),
    "extruders": N_("for extruders"),
    "very_high_torque": N_("very high torque"),
    "pneumatic": N_("pneumatic"),
    "electromagnetic": N_("electromagnetic"),
    "built_in_radio_switch": N_("built-in radio switch"),
}

# Hub materials that have a name in both languages. Any other is shown as typed.
MATERIALS = {"aluminium": N_("aluminium"), "steel": N_("steel"), "cast iron": N_("cast iron")}
