import { compare } from "./compare.js";
import { byId } from "./dom.js";
import { acceptDrops } from "./drop.js";
import { createForm } from "./form/contenders.js";
import { load } from "./input.js";

const picker = byId<HTMLInputElement>("file");

createForm();
acceptDrops(load);
byId("sample").onclick = () => load();
byId("pick").onclick = () => picker.click();
picker.onchange = () => {
  const file = picker.files?.[0];
  if (file) void load(file);
  // Otherwise picking the same file again would raise no event.
  picker.value = "";
};
byId("form").onsubmit = (event) => {
  event.preventDefault();
  void compare();
};
