"""Drives: the motor, the ratios of the stages, and the speed, power and torque of each shaft."""
