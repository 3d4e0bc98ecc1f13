/** The members of System.Drawing.KnownColor. */
export const knownColors: readonly string[] = `
ActiveBorder ActiveCaption ActiveCaptionText AliceBlue AntiqueWhite AppWorkspace Aqua Aquamarine Azure
Beige Bisque Black BlanchedAlmond Blue BlueViolet Brown BurlyWood ButtonFace ButtonHighlight ButtonShadow
CadetBlue Chartreuse Chocolate Control ControlDark ControlDarkDark ControlLight ControlLightLight
ControlText Coral CornflowerBlue Cornsilk Crimson Cyan DarkBlue DarkCyan DarkGoldenrod DarkGray DarkGreen
DarkKhaki DarkMagenta DarkOliveGreen DarkOrange DarkOrchid DarkRed DarkSalmon DarkSeaGreen DarkSlateBlue
DarkSlateGray DarkTurquoise DarkViolet DeepPink DeepSkyBlue Desktop DimGray DodgerBlue Firebrick
FloralWhite ForestGreen Fuchsia Gainsboro GhostWhite Gold Goldenrod GradientActiveCaption
GradientInactiveCaption Gray GrayText Green GreenYellow Highlight HighlightText Honeydew HotPink HotTrack
InactiveBorder InactiveCaption InactiveCaptionText IndianRed Indigo Info InfoText Ivory Khaki Lavender
LavenderBlush LawnGreen LemonChiffon LightBlue LightCoral LightCyan LightGoldenrodYellow LightGray
LightGreen LightPink LightSalmon LightSeaGreen LightSkyBlue LightSlateGray LightSteelBlue LightYellow
Lime LimeGreen Linen Magenta Maroon MediumAquamarine MediumBlue MediumOrchid MediumPurple MediumSeaGreen
MediumSlateBlue MediumSpringGreen MediumTurquoise MediumVioletRed Menu MenuBar MenuHighlight MenuText
MidnightBlue MintCream MistyRose Moccasin NavajoWhite Navy OldLace Olive OliveDrab Orange OrangeRed
Orchid PaleGoldenrod PaleGreen PaleTurquoise PaleVioletRed PapayaWhip PeachPuff Peru Pink Plum PowderBlue
Purple RebeccaPurple Red RosyBrown RoyalBlue SaddleBrown Salmon SandyBrown ScrollBar SeaGreen SeaShell
Sienna Silver SkyBlue SlateBlue SlateGray Snow SpringGreen SteelBlue Tan Teal Thistle Tomato Transparent
Turquoise Violet Wheat White WhiteSmoke Window WindowFrame WindowText Yellow YellowGreen
`
  .trim()
  .split(/\s/);
