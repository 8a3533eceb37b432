// Every label of a plot or a drawing that overlaps another, or is cut off, as the browser has drawn it.
() => {
  const SLACK = 1.5; // pixels: a line's box is taller than its letters
  const faults = [];
  for (const figure of document.querySelectorAll(".js-plotly-plot, figure > svg")) {
    const frame = figure.getBoundingClientRect();
    const labels = [...figure.querySelectorAll("text")]
      .filter((text) => text.textContent.trim() && text.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
      .filter((text) => getComputedStyle(text).fillOpacity !== "0")
      .map((text) => ({ words: text.textContent, box: text.getBoundingClientRect(), scrolls: text.closest(".legend") }))
      .filter(({ box }) => box.width);
    for (const [index, { words, box, scrolls }] of labels.entries()) {
      const outside = Math.max(frame.left - box.left, box.right - frame.right, frame.top - box.top, scrolls ? 0 : box.bottom - frame.bottom);
      if (outside > SLACK) faults.push(`“${words}” is cut off`);
      for (const other of labels.slice(index + 1)) {
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        if (across > SLACK && down > 2 * SLACK) faults.push(`“${words}” overlaps “${other.words}”`);
      }
    }
  }
  return faults;
}
