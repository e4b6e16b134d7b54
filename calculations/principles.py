"""The seven working principles of a torque limiter, and the ways to signal an overload."""

from calculations.messages import N_

PRINCIPLES = {
    "friction": N_("Friction"),
    "locked": N_("Locked, signal only"),
    "hysteresis": N_("Hysteresis"),
    "ratcheting": N_("Ratcheting"),
    "synchronous": N_("Synchronous"),
    "free_running": N_("Free-running"),
    "switchable": N_("Switchable"),
}
SLIPPING = ("friction", "hysteresis")
DISCONNECTING = ("ratcheting", "synchronous", "free_running", "switchable")

SIGNALS = {
    "speed_monitor": N_("Speed-difference monitor"),
    "mechanical_switch": N_("Mechanical switch"),
    "proximity_switch": N_("Proximity switch"),
    "radio_switch": N_("Built-in radio switch"),
    "none": N_("No signal"),
}
SWITCHES = ("mechanical_switch", "proximity_switch", "radio_switch")
