import { single } from "../../shell/index.ts";
import { quote } from "../../text/quotes.ts";

/** IBM's samples have a blank after the opening quote, so blanks at either end are no part of the path. */
export const PATH = single("'path'", "a path, in quotes", (text) => text.trim() || undefined, quote);
