// What the browser tests ask of every state of the page. It gives a list of faults, one to a line.
async () => {
  const faults = [];
  const describe = (element) => element.outerHTML.slice(0, 120);
  const width = document.documentElement.clientWidth;
  if (document.documentElement.scrollWidth > width) faults.push("the page scrolls sideways");
  for (const element of document.querySelectorAll("body *")) {
    // Only a file's own rows may be wider than the screen, and they scroll.
    if (!element.checkVisibility() || element.closest(".scroller, svg, select, textarea, input")) continue;
    const { left, right } = element.getBoundingClientRect();
    const overflows = element.clientWidth > 0 && element.scrollWidth > element.clientWidth + 1;
    if (left < 0 || right > width + 1 || overflows) faults.push(`clipped: ${describe(element)}`);
  }

  if (document.querySelector("img, i, marquee")) faults.push("a name became an element");
  // biome-ignore lint/performance/useDomNodeTextContent: only what is shown counts
  const jargon = document.body.innerText.match(/\s--[a-z]+|the command|[Pp]ass “|run graphveil|undefined|NaN|\[object/);
  if (jargon) faults.push(`the page says "${jargon[0]}"`);
  if (localStorage.length + sessionStorage.length > 0 || document.cookie) faults.push("the browser stores something");
  if (location.protocol !== "file:" && (await indexedDB.databases()).length > 0) faults.push("there is a database");

  const { violations = [] } = (await globalThis.axe?.run({ resultTypes: ["violations"] })) ?? {};
  for (const { id, impact, nodes } of violations)
    if (impact === "serious" || impact === "critical") faults.push(`axe: ${id}: ${nodes[0].html.slice(0, 200)}`);
  return faults.slice(0, 10).join("\n");
};
