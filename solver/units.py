"""The solver works in inches and pounds. These sizes are exact, by the definitions of the inch and the pound-force."""

MM_PER_INCH = 25.4
NEWTONS_PER_POUND = 4.4482216152605
