// esbuild puts the functions of every module at the top of the bundle, so V8 loads and makes thousands of them at each
// start. This moves them into their module's initialiser, which runs only when the module is first used.

/** These folders are needed at the start anyway, or are hot, and V8 calls a declared function a little more quickly. */
const LEFT_ALONE =
  /^\/\/ src\/(engine|rexx|definitions|text|store|screen|commands\/bcm\/(pairs|status|stems|structures|reach))/;

const INITIALISER = /^var init_\w+ = __esm\(\{\n {2}"src\/[^"]+"\(\) \{\n {4}"use strict";\n/m;
const DECLARATION = /^(?:async )?function\*? ([\w$]+)\([^]*?^\}\n/gm;

/** Takes an unminified bundle, in which each module starts with a comment that names it. */
export function deferFunctions(bundle) {
  const modules = bundle
    .split(/^(?=\/\/ (?:src|node_modules)\/)/m)
    .map((module) => (module.startsWith("// src/") && !LEFT_ALONE.test(module) ? deferred(module) : module));
  return changed(bundle, modules.join(""));
}

/** These rewrites rest on the form of esbuild's output. If a new version changes it, the build must not just get slower. */
function changed(before, after) {
  if (after === before) throw new Error("scripts/defer-functions.js no longer recognises esbuild's output.");
  return after;
}

function deferred(module) {
  const initialiser = INITIALISER.exec(module);
  if (!initialiser) return module;
  const assignments = [];
  const head = module.slice(0, initialiser.index).replace(DECLARATION, (declaration, name) => {
    assignments.push(`${name} = ${declaration.trimEnd()};\n`);
    return `var ${name};\n`;
  });
  return head + initialiser[0] + assignments.join("") + module.slice(initialiser.index + initialiser[0].length);
}

/** For the minified program: an initialiser needs no object that holds it under the path of its module. */
export function withShortInitialisers(bundle) {
  const calling = changed(bundle, bundle.replace("(0, fn[__getOwnPropNames(fn)[0]])(fn = 0)", "fn(fn = 0)"));
  const initialisers = /= __esm\(\{\n {2}"[^"]+"\(\) \{\n([^]*?)^ {2}\}\n\}\);$/gm;
  return changed(
    calling,
    calling.replace(initialisers, (_, body) => `= __esm(() => {\n${body}});`),
  );
}
