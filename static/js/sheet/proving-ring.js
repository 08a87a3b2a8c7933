// A registered ring's forces were copied in the sheet's unit. When that changes, they are copied again.

export default (sheet, grid) => {
  grid.root.addEventListener("change", ({ target }) => {
    const ring = document.querySelector('select[data-slot="proving_ring"]');
    if (target.dataset.key === "force_unit" && ring?.value) ring.dispatchEvent(new Event("change"));
  });
};
