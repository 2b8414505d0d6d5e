/** Reads the port lists of emitted Verilog. `files` is Verilog text by file name. */

function portsOf(files) {
  return Object.values(files).flatMap((text) => {
    const [, module, list] = /^module (\w+) \(\n(.*?)^\);/ms.exec(text);
    const ports = list.matchAll(
      /((?:^ *\/\/.*\n)*)(?:^ *\(\*.*\n)?^ *(?:input|output|inout) .*?(\w+),?(?: \/\/.*)?$/gm,
    );
    return [...ports].map(([, comment, port]) => ({ module, port, comment: comment.replace(/^ *\/\//gm, "").trim() }));
  });
}

/** Each port that has no comment above it, as "module.port". */
export function portsWithoutComment(files) {
  return portsOf(files).flatMap(({ module, port, comment }) => (comment ? [] : `${module}.${port}`));
}

/** Each port whose comment is word for word that of an earlier port of its module. */
export function portsSharingComment(files) {
  return portsOf(files).flatMap(({ module, port, comment }, index, all) =>
    comment && all.slice(0, index).some((other) => other.module === module && other.comment === comment)
      ? `${module}.${port}`
      : [],
  );
}
