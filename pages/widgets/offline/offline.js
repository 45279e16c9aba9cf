// Draws the charts of a downloaded file. One on a hidden slide has no size, so it waits until it is shown.
window.matpowDraw = (part) =>
  Promise.all(
    [...part.querySelectorAll("[data-figure]:empty")]
      .filter((chart) => chart.clientWidth)
      .map((chart) => {
        const figure = JSON.parse(chart.dataset.figure);
        delete figure.layout.height;
        figure.layout.template = { layout: { xaxis: { automargin: true }, yaxis: { automargin: true } } };
        return window.Plotly.newPlot(chart, { ...figure, config: { displayModeBar: false, responsive: true } });
      }),
  );
window.matpowDraw(document);
