//! Turner's stability class from the wind, the clouds and the sun (EPA-454/R-99-005, 6.4.1), as PCRAMMET applies it.

use super::clock::{date_of, day_and_hour};
use crate::units::KNOT;

/// In degrees north and east, with the clock's hours east of UTC.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub latitude: f64,
    pub longitude: f64,
    pub zone: f64,
}

impl Station {
    /// In degrees, at the standard time `hour` on a day of the year.
    fn solar_elevation(&self, day_of_year: f64, hour: f64) -> f64 {
        let d = 0.017_202_8 * (day_of_year - 1.0);
        let ((sin, cos), (sin2, cos2)) = (d.sin_cos(), (2.0 * d).sin_cos());
        let ecliptic =
            279.9348 + d.to_degrees() + 1.914_827 * sin - 0.079_525 * cos + 0.019_938 * sin2 - 0.001_62 * cos2;
        let declination = (0.39785 * ecliptic.to_radians().sin()).asin();
        let noon = 12.0 + 0.12357 * sin - 0.004_289 * cos + 0.153_809 * sin2 + 0.060_783 * cos2;
        let angle = (15.0 * (hour - self.zone - noon) + self.longitude).to_radians();
        let latitude = self.latitude.to_radians();
        (latitude.sin() * declination.sin() + latitude.cos() * declination.cos() * angle.cos())
            .clamp(-1.0, 1.0)
            .asin()
            .to_degrees()
    }

    /// From 0 for class A to 6 for G, in the hour that ends at `end`. `cloud` is in tenths, and `ceiling` in metres.
    pub fn class_number(&self, end: i64, wind: f64, cloud: f64, ceiling: Option<f64>) -> usize {
        let (day, hour) = day_and_hour(end);
        let sun = self.solar_elevation(date_of(day).day_of_year().into(), hour as f64);
        let cloud = cloud.round();
        let is_under = |feet: f64| ceiling.is_some_and(|metres| (metres / 30.48).round() * 100.0 < feet);
        let radiation = match sun {
            _ if cloud == 10.0 && is_under(7000.0) => 0,
            ..=0.0 if cloud <= 4.0 => -2,
            ..=0.0 => -1,
            _ => {
                let clear = 1 + [15.0, 35.0, 60.0].into_iter().filter(|&angle| sun > angle).count() as i32;
                let shade = match cloud {
                    ..=5.0 => 0,
                    _ if is_under(7000.0) => 2,
                    _ => i32::from(is_under(16_000.0)) + i32::from(cloud == 10.0),
                };
                (clear - shade).max(1)
            }
        };
        // From the index 4 down to −2, and from 0 to 12 knots.
        const CLASSES: [&[u8; 13]; 7] = [
            b"AAAAAABBBBCCC",
            b"AABBBBBBCCCCD",
            b"BBBBCCCCCCDDD",
            b"CCCCDDDDDDDDD",
            b"DDDDDDDDDDDDD",
            b"FFFFEEEDDDDDD",
            b"GGGGFFFEEEEDD",
        ];
        usize::from(CLASSES[(4 - radiation) as usize][((wind / KNOT).round() as usize).min(12)] - b'A')
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::weather::clock::day_number;

    const WICHITA: Station = Station { latitude: 37.65, longitude: -97.41667, zone: -6.0 };

    #[test]
    fn the_noon_sun_at_the_solstices() {
        // At its highest it stands 90° − latitude ± 23.44°.
        for (day, expected) in [(172.0, 75.79), (355.0, 28.91)] {
            let highest =
                (600..900).map(|minute| WICHITA.solar_elevation(day, f64::from(minute) / 60.0)).fold(0.0, f64::max);
            assert!((highest - expected).abs() < 0.02, "{highest}");
        }
    }

    #[test]
    fn turners_table() {
        let class = |hour: i64, knots: f64, cloud, ceiling| {
            let end = 24 * day_number(1988, 6, 21).unwrap() + hour;
            char::from(b'A' + WICHITA.class_number(end, knots * KNOT, cloud, ceiling) as u8)
        };
        assert_eq!([5.0, 6.0, 10.0].map(|knots| class(12, knots, 0.0, None)), ['A', 'B', 'C']);
        assert_eq!([1000.0, 3000.0, 6000.0].map(|metres| class(12, 4.0, 7.0, Some(metres))), ['C', 'B', 'A']);
        assert_eq!([4.0, 5.0].map(|cloud| class(1, 2.0, cloud, None)), ['G', 'F']);
        assert_eq!([1, 12].map(|hour| class(hour, 2.0, 10.0, Some(500.0))), ['D', 'D']);
    }
}
