// What each report means to someone with a garbled display. The report itself has the figures.

export interface Cause {
  readonly title: string;
  readonly advice: string;
}

export const CAUSES: Readonly<Record<string, Cause>> = {
  "write-while-busy": {
    title: "Data was sent before the chip was ready",
    advice:
      "The chip ignores what comes while it is busy. Wait longer there, or poll the busy flag. Clear and Home are the slow ones, and so is power-on.",
  },
  "read-while-busy": {
    title: "Data was read before the chip was ready",
    advice: "Wait longer before the read, or poll the busy flag.",
  },
  "write-in-reset": {
    title: "Data was sent while the chip was held in reset",
    advice: "Release the reset pin first.",
  },
  "pulse-width": {
    title: "A pulse is outside the chip's limits",
    advice:
      "Some chips take it and some do not. Add a short delay around the strobe, or slow the clock.",
  },
  "cycle-time": {
    title: "Two strobes are too close together",
    advice:
      "Some chips keep up and some do not. Add a short delay between them, or slow the clock.",
  },
  "address-setup": {
    title: "A control line moves too near the strobe",
    advice:
      "Set RS and R/W first, and raise the strobe in a step of its own. Most chips forgive this, and most backpack libraries do it.",
  },
  "address-hold": {
    title: "A control line moves during the strobe, or too soon after it",
    advice: "Leave RS, R/W and the select alone until the strobe has ended.",
  },
  "data-setup": {
    title: "Data changes too shortly before it is latched",
    advice: "Put the data on the pins earlier.",
  },
  "data-hold": {
    title: "Data changes too soon after it is latched",
    advice: "End the strobe first, and change the data in a step of its own.",
  },
  "invalid-address": {
    title: "The address does not exist on this chip",
    advice: "Check where each row starts, and that the module is the right one.",
  },
  "undefined-command": {
    title: "The chip has no such command",
    advice: "The driver may be for another controller.",
  },
  "stale-read": { title: "A read gave old data", advice: "Set the address before reading." },
  "nibble-order": {
    title: "The driver and the chip are out of step",
    advice:
      "One pulse too many or too few splits every later byte wrongly. Find the stray pulse, and start the chip again.",
  },
  "bus-width": {
    title: "The driver and the chip disagree on 4 or 8 bits",
    advice: "A power dip or a stray Function Set does this. Start the chip again.",
  },
  "wire-order": {
    title: "The data wires are in the wrong order",
    advice: "Check which pin goes to each of D4 to D7.",
  },
  "unknown-level": {
    title: "A pin is floating",
    advice: "Tie R/W to ground if it is not used, and make the other pins outputs.",
  },
  "unwritten-ram": {
    title: "The screen shows memory that was never written",
    advice:
      "A real chip has junk there. Clear it first; and use print, since println sends two more codes.",
  },
  "blank-glass": {
    title: "The display is on, but nothing can be seen",
    advice: "The chip makes its own panel voltage, and that is not set up.",
  },
  "absent-pin": {
    title: "The module has no such pin",
    advice: "Check the module and its interface.",
  },
  "late-function-set": {
    title: "Lines or font were changed after start-up",
    advice: "The datasheet allows that only at the start.",
  },
  "power-sequence": {
    title: "The chip was not powered up as its datasheet asks",
    advice: "Check the supply, the reset, and the wait after power-on.",
  },
  "clock-range": {
    title: "The clock is outside the chip's range",
    advice: "Check the clock and osc settings.",
  },
  "no-traffic": {
    title: "Nothing reached the module",
    advice: "Check the wiring: above all the strobe, or the I2C address.",
  },
  "time-backwards": {
    title: "Time runs backwards in this input",
    advice: "Check the order of its samples.",
  },
  "assumed-behaviour": {
    title: "The result rests on an assumption",
    advice: "No datasheet says what the chip does here, so try it on the real one.",
  },
  "i2c-clock": {
    title: "The I2C bus is faster than the backpack is made for",
    advice: "Many boards work all the same. 100 kHz is safe.",
  },
  "off-glass": {
    title: "Something was written where this module has no glass",
    advice: "Set the address of the next row or half, or choose the right module.",
  },
  orientation: {
    title: "The picture is mirrored or rolled",
    advice: "The driver is probably for other glass with the same chip.",
  },
  "chip-select": {
    title: "The panel's chips are not all used alike",
    advice: "Check the select lines and their polarity, and start every chip.",
  },
};

/** It is legal, so no report tells of it. */
export const DISPLAY_OFF: Cause = {
  title: "The display is switched off",
  advice: "A chip shows nothing until it has been started. In a script, init does that.",
};
