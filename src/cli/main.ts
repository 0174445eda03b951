import { COMMANDS } from "./table";
import { main } from "./run";

main(COMMANDS);
