import { enableGrid } from "./grid.js";

const form = document.getElementById("marks");
if (form) enableGrid(form);
