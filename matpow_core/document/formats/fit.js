const pixel = () => Math.min(innerHeight / 720, innerWidth / 640); // One pixel of a 720-line projector.

// Finds the largest type at which a slide's content fits its box, and sets it as --slide. Each formula is kept
// on one line, in one column, unless the type is then small and another layout allows much larger.
window.matpowFit = (slide) => {
  const unit = pixel();
  // An open How? can be any length, and it is better scrolled than too small to read.
  const [SMALLEST, LARGEST] = [(slide.querySelector("details[open]") ? 20 : 14) * unit, 52 * unit];
  // Each other layout, and the size below which it is tried. A brief slide leaves out the lines that it recalls.
  const LAYOUTS = { wrapped: 30, columns: 26, "wrapped columns": 20, brief: 16, "brief wrapped columns": 16 };
  const WORTH_IT = 1.15;
  const parts = [slide, ...slide.querySelectorAll("p, table, .grid, .grids, .formula, .formula > span")];
  // An inline part has no width of its own, but Firefox gives it a scrollWidth.
  const spills = (part) => part.clientWidth && part.scrollWidth > part.clientWidth + 1;

  function fits({ size, layout }) {
    slide.style.setProperty("--slide", `${size}px`);
    slide.dataset.fit = layout;
    return slide.scrollHeight <= slide.clientHeight && !parts.some(spills);
  }

  // Finds the largest type for a layout. Each try lays the slide out, so it stops where the eye sees no difference.
  function largest(layout, least) {
    let [low, high] = [least, LARGEST];
    while (high / low > 1.03) {
      const size = Math.sqrt(low * high);
      if (fits({ size, layout })) low = size;
      else high = size;
    }
    return { size: low, layout };
  }

  let best = largest("whole", SMALLEST);
  const mayBeSplit = innerWidth > innerHeight && !slide.querySelector(".grids, .chart, .js-plotly-plot");
  for (const [layout, below] of Object.entries(LAYOUTS)) {
    if (!mayBeSplit && layout.includes("columns")) continue;
    const size = WORTH_IT * best.size;
    if (best.size < below * unit && fits({ size, layout })) best = largest(layout, size);
  }
  // WebKit's columns depend on the last try, so a size that fitted once may not fit again.
  while (best.size > SMALLEST && !fits(best)) best.size /= 1.03;
  if (best.size <= SMALLEST) fits({ size: SMALLEST, layout: "wrapped" });
};

// Sizes a chart's labels for the back row, and puts the legend down the side, where there is room.
window.matpowEnlargeLabels = (slide) => {
  const beside = { "legend.orientation": "v", "legend.yanchor": "top", "legend.x": 1.02, "legend.y": 1 };
  const legend = innerWidth > innerHeight && beside;
  for (const chart of slide.querySelectorAll(".js-plotly-plot")) {
    if (!chart.layout) continue;
    const axes = Object.keys(chart.layout).filter((name) => /^[xy]axis\d*$/.test(name));
    const fonts = ["font", "legend.font", ...axes.flatMap((axis) => [`${axis}.tickfont`, `${axis}.title.font`])];
    const size = Math.max(12, Math.round((chart.layout.grid ? 16 : 21) * pixel())); // Panels have less room.
    const sizeOf = (font) => font.split(".").reduce((part, name) => part?.[name], chart.layout)?.size;
    if (fonts.every((font) => sizeOf(font) === size)) continue;
    window.Plotly.relayout(chart, { ...Object.fromEntries(fonts.map((font) => [`${font}.size`, size])), ...legend });
  }
};
