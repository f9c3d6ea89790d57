#!/usr/bin/env node
import { main } from "./main.js";

// Node exits when nothing is left to wait for, even if a promise is still pending. That must not look like success.
process.exitCode = 1;
main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
