// Built apart from the other commands: see scripts/build/launcher.cjs.
import { concat } from "./commands/concat";
import { main } from "./run";
import { CONCAT } from "./commands/concat-usage";

main({ concat: { ...CONCAT, load: async () => concat } });
