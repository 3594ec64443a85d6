import { listenForDrops } from "./script/drop.js";
import { renderFiling } from "./script/filing.js";
import { renderHome } from "./script/home.js";
import { takeFiles } from "./script/intake.js";
import { renderMasthead } from "./script/masthead.js";
import { addRoute, refresh, startRouter } from "./script/router.js";
import { onLanguage } from "./script/words.js";

addRoute("", renderHome);
addRoute("filing", renderFiling);

renderMasthead();
onLanguage(renderMasthead);
onLanguage(refresh);
listenForDrops(takeFiles);
startRouter();
