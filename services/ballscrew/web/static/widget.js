// The script that a shop's page loads.
import "./assets/selector/widget.js";
