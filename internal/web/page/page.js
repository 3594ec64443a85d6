// The page's entry point. It ties the screens to their addresses, and starts listening for files.
//
// The page works nothing out. It sends files to the engine (intake.js), asks it for views (engine.js), and draws them
// (dom.js). Its screens are home.js, filing.js, list.js and notice.js. Each module keeps its own words at its top,
// as pairs of English and Chinese (words.js).

import { listenForDrops } from "./script/drop.js";
import { renderFiling } from "./script/filing.js";
import { renderHome } from "./script/home.js";
import { renderInForce } from "./script/inforce.js";
import { takeFiles } from "./script/intake.js";
import { renderList } from "./script/list.js";
import { renderMasthead } from "./script/masthead.js";
import { renderNotice } from "./script/notice.js";
import { addRoute, refresh, startRouter } from "./script/router.js";
import { clearLine } from "./script/status.js";
import { onLanguage } from "./script/words.js";

addRoute("", renderHome);
addRoute("filing", renderFiling);
addRoute("list", renderList);
addRoute("notice", renderNotice);

renderMasthead();
onLanguage(renderMasthead);
onLanguage(clearLine);
onLanguage(renderInForce);
onLanguage(refresh);
listenForDrops(takeFiles);
startRouter();
renderInForce();
