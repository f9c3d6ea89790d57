// The suites are imported here, so that they share one server and one Chromium.
import "./playground/tables.js";
import "./playground/input.js";
import "./playground/keeping-work.js";
import "./playground/tasks.js";
import "./playground/messages.js";
import "./playground/firefox.js";
