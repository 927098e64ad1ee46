# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/maxim,max69xx-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of every Maxim MAX695x LED display

maintainers:
  - Max69xx maintainers <maintainers@users.noreply.max69xx.example>

description:
  A display is a row of cells, one character each, on one chip or several. Digit
  numbers count on across the chips, by the number of digits that each chip can
  drive, whether they are fitted or not.

select: false

properties:
  label:
    description: The name of the display.

  vcc-supply:
    description: The supply of the V+ pin.

  default-brightness:
    description:
      The brightness at start, at most max-brightness. 0 is dark, and n is
      intensity code n - 1. The default is half of the chip's steps.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 64

  max-brightness:
    description: The most that the LEDs or the supply allow.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  retain-state-shutdown:
    description: The display stays lit when the system lets go of it or powers off.
    type: boolean

  maxim,default-message:
    description: The text at start, at most 4000 bytes of UTF-8.
    $ref: /schemas/types.yaml#/definitions/string

  maxim,num-digits:
    description:
      The digits fitted on each chip, from digit 0, by default all of them. A
      bicolor cell counts as two.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8

  maxim,reverse-digits:
    description: Digit 0 of each chip is on the right.
    type: boolean

  maxim,reverse-chips:
    description: The first chip is on the right.
    type: boolean

  maxim,digit-map:
    description:
      The digit behind each cell, from left to right; on a bicolor board the
      green and then the red one. No digit may appear twice.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 256
    items:
      maximum: 255

  maxim,bicolor:
    description: Two digits in a row, green then red, make one cell.
    type: boolean

allOf:
  - if:
      required:
        - maxim,digit-map
    then:
      properties:
        maxim,num-digits: false
        maxim,reverse-digits: false
        maxim,reverse-chips: false

  - if:
      required:
        - maxim,bicolor
    then:
      properties:
        maxim,num-digits:
          enum: [0, 2, 4, 6, 8]

additionalProperties: true
