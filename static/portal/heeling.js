// Ties the heel slider, the ship in three dimensions and the point on the GZ curve together.
"use strict";

(() => {
  const slider = document.getElementById("heel");
  if (!slider) return;
  const frames = new Map(JSON.parse(document.getElementById("frames").textContent).map((at) => [at.heel, at]));
  const [ship, curve] = ["#ship", "#curve"].map((id) => document.querySelector(`${id} figure > div`));
  const drawn = JSON.parse(document.querySelector("#ship figure script").textContent).data;
  const moving = [...drawn.keys()].filter((index) => drawn[index].meta !== "sea");

  function show() {
    const at = frames.get(Number(slider.value));
    const turned = { x: [], y: [], z: [] };
    for (const trace of moving.map((index) => drawn[index])) {
      const [x, y, z] = trace.meta ? at[trace.meta].map((value) => [value]) : [trace.x, trace.y, trace.z];
      at.axes.forEach(([a, b, c], axis) => {
        const level = axis === 2 ? at.level : 0;
        turned["xyz"[axis]].push(x.map((_, i) => a * x[i] + b * y[i] + c * z[i] - level));
      });
    }
    Plotly.restyle(ship, turned, moving);
    Plotly.restyle(curve, { x: [[at.heel]], y: [[at.lever]] }, [1]);
    document.querySelector("output[for=heel]").value = at.words;
    slider.setAttribute("aria-valuetext", at.words);
  }

  let waiting = 0;
  slider.addEventListener("input", () => {
    cancelAnimationFrame(waiting);
    waiting = requestAnimationFrame(show);
  });
  curve.on("plotly_click", ({ points }) => {
    slider.value = Math.round(points[0].x);
    show();
  });
  show();
})();
