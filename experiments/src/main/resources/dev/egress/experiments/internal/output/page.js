"use strict";
// Hands each panel's data to the script that draws its kind.

const DRAWERS = { Chart: drawChart, Gallery: drawGallery, Timeline: drawTimeline, NetworkMap: drawNetworkMap };

for (const element of document.querySelectorAll("[data-panel]")) {
  DRAWERS[element.dataset.kind](element, JSON.parse(element.dataset.panel));
  element.removeAttribute("data-panel");
}
