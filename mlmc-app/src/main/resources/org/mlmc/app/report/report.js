// Draws each figure from the data that the page carries.
(() => {
  const short = (value) =>
    value !== 0 && (Math.abs(value) >= 1e5 || Math.abs(value) < 1e-3)
      ? Number(value.toPrecision(3)).toExponential().replace("+", "")
      : String(Number(value.toPrecision(7)));
  const axis = (scale) => ({
    type: scale === "log" ? "log" : "value",
    scale: true,
    minInterval: scale === "whole" ? 1 : 0,
    axisLine: { onZero: false },
    axisLabel: { formatter: short },
  });
  const labelled = (labels) => ({
    min: -1,
    max: labels.length,
    interval: 1,
    axisLabel: { formatter: (place) => labels[place] || "", hideOverlap: true },
  });
  // Blue is above zero and orange below, on one scale.
  const heatMap = (data) => {
    const most = data.series[0].points.reduce((size, cell) => Math.max(size, Math.abs(cell[2])), 1e-12);
    const end = (value) => short(Number(value.toPrecision(3)));
    return {
      grid: { left: 8, right: 64, top: 40, bottom: 24, containLabel: true },
      xAxis: { type: "category", data: data.labels, name: data.xName, nameLocation: "middle", nameGap: 24 },
      yAxis: { type: "category", data: data.rows },
      visualMap: {
        min: -most,
        max: most,
        text: [end(most), end(-most)],
        right: 0,
        top: "middle",
        itemWidth: 12,
        inRange: { color: ["#d9622b", "#f7f7f7", "#1f6fb2"] },
      },
    };
  };
  const figures = document.querySelectorAll("figure");
  JSON.parse(document.getElementById("charts").textContent).forEach((data, index) => {
    const names = data.series.map((series) => series.name).filter(Boolean);
    const hasBars = data.series.some((series) => series.type === "bar");
    const chart = echarts.init(figures[index], null, { renderer: "svg" });
    chart.setOption({
      animation: false,
      color: ["#1f6fb2", "#d9622b", "#2e9468", "#8a56b0", "#b8920a", "#566173"],
      title: { text: data.title, textStyle: { fontSize: 14, fontWeight: 600 } },
      legend: { show: names.length > 1, data: names, top: 22, left: 0, itemWidth: 14, type: "scroll" },
      tooltip: { renderMode: "richText" },
      grid: { left: 8, right: 16, top: 58, bottom: 24, containLabel: true },
      xAxis: {
        ...axis(data.xScale),
        name: data.xName,
        nameLocation: "middle",
        nameGap: 24,
        boundaryGap: hasBars ? ["5%", "5%"] : [0, 0],
        ...(data.labels ? labelled(data.labels) : {}),
      },
      yAxis: { ...axis(data.yScale), scale: !hasBars },
      series: data.series.map((series) => ({
        name: series.name,
        type: series.type,
        data: series.points,
        barMaxWidth: 24,
        showSymbol: series.name !== "" && series.name !== "model",
        symbolSize: series.points.length > 20 ? 4 : 8,
        lineStyle: { width: series.name ? 2 : 1 },
        ...(series.type === "ticks" ? { type: "scatter", symbol: "rect", symbolSize: [8, 2] } : {}),
      })),
      ...(data.rows ? heatMap(data) : {}),
    });
    addEventListener("resize", () => chart.resize());
  });
})();
