document.addEventListener("ballscrew-choose", ({ detail }) => {
  const line = document.createElement("li");
  line.textContent = [detail.sku, detail.part.maker, detail.ordering_code].filter(Boolean).join(" · ");
  document.getElementById("cart").append(line);
  line.scrollIntoView({ block: "center", behavior: "smooth" });
});
