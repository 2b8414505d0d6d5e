import { readFileSync, writeFileSync } from "node:fs";
import { configReference } from "./config-reference.js";
import { withSlotDiagram } from "./slot-diagram.js";

writeFileSync("docs/config.md", configReference());
writeFileSync("docs/architecture.md", await withSlotDiagram(readFileSync("docs/architecture.md", "utf8")));
