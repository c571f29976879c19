//! The five papers, and their data.

use crate::choice::choice_enum;

choice_enum! {
    Paper {
        Maxima = ["maxima"],
        Helwan = ["helwan"],
        Inchas = ["inchas"],
        LowWind = ["low-wind"],
        Copenhagen = ["copenhagen"],
    }
}

impl Paper {
    pub fn citation(self) -> &'static str {
        match self {
            Self::Maxima => "Essa, Mina, Hamdy, Mubarak and Khalifa (2020)",
            Self::Helwan => "El-Shahawi, Mayhoub and Etman, on Helwan",
            Self::Inchas => "Mayhoub, El-Shal and Azzam, on Inchas",
            Self::LowWind => "Essa, Mubarak, Marrouf and Ebrahim, on low wind",
            Self::Copenhagen => "Essa, Halfa and Mubarak (2013), on Copenhagen",
        }
    }

    pub fn reference(self) -> &'static str {
        match self {
            Self::Maxima => {
                "Essa, Mina, Hamdy, Mubarak and Khalifa (2020). Comparison between actual and estimated maximum downwind \
                 distance using different dispersion parameters. Research Journal of Applied Sciences 15(5), 180–186."
            }
            Self::Helwan => {
                "El-Shahawi, Mayhoub and Etman (received 1991). Pollutant dispersion over industrial sub-urban area (Helwan)."
            }
            Self::Inchas => {
                "Mayhoub, El-Shal and Azzam (received 1990). Maximum ground level concentration of air pollutant."
            }
            Self::LowWind => {
                "Essa, Mubarak, Marrouf and Ebrahim. Dispersion of pollutants from a point source in moderate and low wind."
            }
            Self::Copenhagen => {
                "Essa, Halfa and Mubarak (2013). Simulation herimitized atmospheric concentration using different intensity \
                 parameters. International Journal of Advanced Research."
            }
        }
    }
}

/// The rows of a file that is built into the program. The tests read every such file.
pub(super) fn built_in<T: serde::de::DeserializeOwned>(text: &str) -> Vec<T> {
    csv::Reader::from_reader(text.as_bytes())
        .deserialize()
        .collect::<Result<_, _>>()
        .expect("built-in data are well formed")
}
