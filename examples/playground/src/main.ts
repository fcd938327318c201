import { compare } from "./compare.js";
import { byId } from "./dom.js";
import { acceptDrops, pickedOf } from "./drop.js";
import { createForm } from "./form/contenders.js";
import { load } from "./input.js";

function connectPicker(buttonId: string, pickerId: string): void {
  const picker = byId<HTMLInputElement>(pickerId);
  byId(buttonId).onclick = () => picker.click();
  picker.onchange = () => {
    const picked = pickedOf(picker.files ?? []);
    if (picked.length > 0) void load(async () => picked);
    // Otherwise picking the same file again would raise no event.
    picker.value = "";
  };
}

createForm();
acceptDrops(load);
connectPicker("pick", "file");
connectPicker("pick-folder", "folder");
byId("sample").onclick = () => load();
byId("form").onsubmit = (event) => {
  event.preventDefault();
  void compare();
};
