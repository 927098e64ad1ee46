# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/maxim,max69xx-segments.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of Maxim MAX695x 7-segment displays

maintainers:
  - Max69xx maintainers <maintainers@users.noreply.max69xx.example>

description:
  An LED is named by its digit and a bit. Bits 0 to 7 are those of the digit's
  register. On the MAX6958 and MAX6959, bit 7 of digit n is the LED called SEGn
  and bit 8 the one called SEG(n + 4). Each LED has one use, except that a colon
  may be on the LED of a point.

select: false

allOf:
  - $ref: maxim,max69xx-common.yaml#

properties:
  maxim,segments:
    description:
      The bits of segments a to g and, if it is wired, of the point. The default
      is 6 down to 0 and then the chip's highest bit, which a MAX6959 with an
      interrupt does not have.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 7
    maxItems: 8
    items:
      maximum: 8

  maxim,colons:
    description: The LEDs that show a colon. One with two LEDs has two entries.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 256
    items:
      items:
        - description: The number of cells to the left of the colon
          minimum: 1
          maximum: 128
        - description: The digit
          maximum: 127
        - description: The bit
          maximum: 8

  leds:
    description: LEDs that are no part of the text.
    type: object
    additionalProperties: false

    properties:
      '#address-cells':
        const: 2

      '#size-cells':
        const: 0

    patternProperties:
      '^led@[0-9a-f]{1,2},[0-8]$':
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false

        properties:
          reg:
            items:
              - items:
                  - description: The digit
                    maximum: 127
                  - description: The bit
                    maximum: 8

          max-brightness:
            const: 1

        required:
          - reg

    required:
      - '#address-cells'
      - '#size-cells'

additionalProperties: true
